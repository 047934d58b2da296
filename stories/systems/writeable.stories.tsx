import type { Meta, StoryObj } from "@storybook/react-vite";
import { Locomotor, Named, Rider, UseableTargetedItem, Writeable } from "inkpost/store";
import { Playground, spawnWillow } from "../support/playground.js";

export default { title: "Systems/Writing and naming", component: Playground } satisfies Meta;
type Story = StoryObj<typeof Playground>;

/** Writing ends by itself if the writer is too far away, or rides. */
export const Sign: Story = {
  args: {
    setUp(store) {
      const [doer, entity] = [spawnWillow(store), store.spawn("sign")];
      const moves = {
        Write: () => store.dispatch(Writeable.BeginWriting({ entity, doer })),
        Wipe: () => store.dispatch(Writeable.SetText({ entity, text: null })),
        "Walk away": () => store.dispatch(Locomotor.GoToPoint({ entity: doer, x: 6, y: 0 })),
        "Walk back": () => store.dispatch(Locomotor.GoToPoint({ entity: doer, x: 0, y: 0 })),
        "Mount or dismount": () =>
          store.dispatch(Rider.SetRiding({ entity: doer, value: !store.hasTag(doer, "riding") })),
      };
      return { player: doer, watch: [entity, doer], moves };
    },
  },
};

/** A targeted item and a writeable in one prefab. */
export const NameTag: Story = {
  args: {
    setUp(store) {
      const [doer, kit, entity] = [
        spawnWillow(store),
        store.spawn("kitcoon"),
        store.spawn("kitcoon_nametag"),
      ];
      const applyTo = (target: number) => () =>
        store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target, doer }));
      const moves = {
        "Use on the kitcoon": applyTo(kit),
        "Use on yourself": applyTo(doer),
        "Clear the name": () => store.dispatch(Named.SetName({ entity: kit, name: "" })),
      };
      return { player: doer, watch: [entity, kit], moves };
    },
  },
};
