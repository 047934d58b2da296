// The example server, whose ticks throw once a player has joined. Its errors go to stdout.
import { defineComponent } from "inkpost/store";
import * as v from "valibot";
import { definitions, hostOptions, spawnPlayer } from "../../examples/shared-world";

const Curse = defineComponent({
  name: "curse",
  schema: v.object({}),
  defaults: {},
  update: {
    while: () => true,
    run() {
      throw new Error("Bad tick.");
    },
  },
});

Object.assign(definitions, { components: [Curse] });
Object.assign(hostOptions, {
  spawnPlayer: (joining) => (joining.store.spawn("sign", { curse: {} }), spawnPlayer(joining)),
});
console.error = (error) => console.log(String(error));
await import("../../examples/server");
