import {
  createGameStore,
  definePrefab,
  findPlayer,
  isBeingNamed,
  LinkedItem,
  LinkedItemManager,
  Named,
  Player,
  refuse,
  Rider,
  Transform,
  UseableTargetedItem,
  WORLD,
  Writeable,
} from "inkpost/store";
import { countCodePoints } from "inkpost/text";

const prefabs = [
  definePrefab({ name: "rabbit", components: [Transform, Named] }),
  definePrefab({ name: "targeted", components: [UseableTargetedItem] }),
  definePrefab({ name: "linked", components: [LinkedItem] }),
];

const textOf = (text) =>
  text?.repeat && typeof text === "object" ? text.repeat.repeat(text.times) : text;

/** A store with the named entities in it. */
function createScene(cast) {
  const blind = new Set();
  const store = createGameStore({
    prefabs,
    platform: { canSee: ({ viewer }) => !blind.has(viewer) },
  });
  const ids = {};
  for (const [name, [prefab, data]] of Object.entries(cast)) ids[name] = store.spawn(prefab, data);
  const nameOf = (id) => Object.keys(ids).find((name) => ids[name] === id) ?? id;
  return { store, ids, nameOf, blind };
}

const players = {
  p1: ["player", { player: { userId: "KU_1" } }],
  p2: ["player", { player: { userId: "KU_2" } }],
};

/** The steps that any world understands. Each acts on `subject` unless it names an entity. */
function commonOps({ store, ids, blind }, subject?) {
  const on = (step) => (step.entity ? ids[step.entity] : subject);
  const send =
    (creator, fields = () => ({})) =>
    (step) =>
      store.dispatch(creator({ entity: on(step), ...fields(step) }));
  const value = (step) => ({ value: step.value });
  return {
    send,
    value,
    ops: {
      Tick: () => store.tick(1 / 30),
      Move: send(Transform.SetPosition, ({ x }) => ({ x, y: 0 })),
      SetRiding: send(Rider.SetRiding, value),
      SetCanSee: (step) => void blind[step.value ? "delete" : "add"](on(step)),
      ClosePopups: (step) =>
        store.dispatch({ type: "store/Emit", entity: on(step), event: "ms_closepopups" }),
      Remove: (step) => store.remove(on(step)),
      Built: (step) => store.emit(on(step), "onbuilt", { builder: ids[step.doer] }),
      BeginWriting: send(Writeable.BeginWriting, ({ doer }) => ({ doer: ids[doer] })),
      Write: send(Writeable.Write, ({ doer, text }) => ({ doer: ids[doer], text: textOf(text) })),
      EndWriting: send(Writeable.EndWriting),
      SetText: send(Writeable.SetText, ({ text }) => ({ text: textOf(text) })),
      SetDefaultWriteable: send(Writeable.SetDefaultWriteable, value),
      SetWriteableDistance: send(Writeable.SetWriteableDistance, value),
    },
  };
}

function* play(steps, ops, observe) {
  for (const [index, step] of steps.entries()) {
    if (!Object.hasOwn(ops, step.op)) throw new Error(`step ${index}: unknown op ${step.op}`);
    const result = ops[step.op](step);
    const place = `step ${index} (${step.op})`;
    if ("ok" in step) yield [`${place} ok`, step.ok, result?.ok];
    if ("reason" in step) yield [`${place} reason`, step.reason, result?.reason ?? null];
    yield [place, step.expect, observe()];
  }
}

export function writeable(steps) {
  const scene = createScene({ ...players, sign: ["sign"] });
  const { store, ids, nameOf } = scene;
  const calls = [];
  store.setHooks(ids.sign, Writeable, {
    onWritten: ({ writer }) => void calls.push(`onwritten ${nameOf(writer)}`),
    onWritingEnded: () => void calls.push("onwritingended"),
  });
  return play(steps, commonOps(scene, ids.sign).ops, () => {
    const { text, writer, userId } = store.get(ids.sign, Writeable);
    return {
      calls: calls.splice(0),
      length: text === null ? null : countCodePoints(text),
      tags: store.getEntity(ids.sign).tags,
      writer: nameOf(writer),
      author: userId,
    };
  });
}

export function nametag(steps) {
  const [tag, kit] = [["kitcoon_nametag"], ["kitcoon"]];
  const scene = createScene({
    ...players,
    tag1: tag,
    tag2: tag,
    kit1: kit,
    kit2: kit,
    rabbit: ["rabbit"],
  });
  const { store, ids, nameOf } = scene;
  const { ops, send } = commonOps(scene);
  const StartUsingItem = send(UseableTargetedItem.StartUsingItem, (step) => ({
    target: ids[step.target],
    doer: ids[step.doer],
  }));
  const look = (id) => {
    if (!store.exists(id)) return null;
    const named = store.get(id, Named);
    if (named) return { ...named, beingNamed: isBeingNamed(store, id) };
    return {
      inUse: store.get(id, UseableTargetedItem)?.inUse,
      writer: nameOf(store.get(id, Writeable)?.writer),
    };
  };
  return play(steps, { ...ops, StartUsingItem }, () =>
    Object.fromEntries(Object.entries(ids).map(([name, id]) => [name, look(id)])),
  );
}

export function useabletargeteditem(steps) {
  const scene = createScene({ item: ["targeted"] });
  const { store, ids } = scene;
  const { send, value } = commonOps(scene, ids.item);
  const calls = [];
  let answer = "accept";
  store.setHooks(ids.item, UseableTargetedItem, {
    onUse() {
      calls.push("onuse");
      const [verdict, reason] = answer.split(" ");
      return reason ? refuse(reason, "The hook said no.") : verdict === "accept";
    },
    onStopUse: () => void calls.push("onstopuse"),
  });
  const ops = {
    StartUsingItem(step) {
      answer = step.hook;
      return send(UseableTargetedItem.StartUsingItem)(step);
    },
    StopUsingItem: send(UseableTargetedItem.StopUsingItem),
    SetTargetPrefab: send(UseableTargetedItem.SetTargetPrefab, value),
    SetInventoryDisable: send(UseableTargetedItem.SetInventoryDisable, value),
    SetUseableMounted: send(UseableTargetedItem.SetUseableMounted, value),
  };
  return play(steps, ops, () => ({
    calls: calls.splice(0),
    canInteract: UseableTargetedItem.canInteract(store, ids.item),
    tags: store.getEntity(ids.item).tags,
  }));
}

export function linkeditem(steps) {
  const scene = createScene({ item1: ["linked"], item2: ["linked"], item3: ["linked"] });
  const { store, ids, nameOf } = scene;
  const { ops: common, send } = commonOps(scene);
  const calls = {};
  for (const [name, id] of Object.entries(ids)) {
    calls[name] = [];
    const note =
      (verb) =>
      ({ world, owner }) =>
        void calls[name].push(`${verb} ${world.get(owner, Player).userId}`);
    store.setHooks(id, LinkedItem, {
      onOwnerInstCreated: note("created"),
      onOwnerInstRemoved: note("removed"),
      onSkillTreeInitialized: note("skilltree"),
    });
  }
  const ops = {
    Remove: common.Remove,
    LinkToOwnerUserID: send(LinkedItem.LinkToOwnerUserID, ({ userId }) => ({ userId })),
    PlayerJoined: ({ userId, skillTreeReady }) =>
      store.spawn("player", { player: { userId, skillTreeReady } }),
    PlayerLeft: ({ userId }) =>
      store.dispatch({ type: "store/Remove", entity: findPlayer(store, userId) }),
    SkillTreeInitialized: ({ userId }) =>
      store.dispatch(Player.InitializeSkillTree({ entity: findPlayer(store, userId) })),
    SnapshotSessionJoinsAndLeaves: ({ userId }) =>
      store.remove(store.spawn("player", { player: { userId, isSnapshot: true } })),
  };
  const look = (name) => {
    const link = store.get(ids[name], LinkedItem);
    return {
      calls: calls[name].splice(0),
      owner: link?.ownerUserId ?? null,
      present: (link?.owner ?? null) !== null,
    };
  };
  const itemsOf = (_, userId) => LinkedItemManager.getUser(store, WORLD, userId).items.map(nameOf);
  return play(steps, ops, () => ({
    ...Object.fromEntries(Object.keys(ids).map((name) => [name, look(name)])),
    linked: new Proxy({}, { get: itemsOf }),
  }));
}
