/**
 * Connects the least that passes for a replica, so that nearly all the time measured is the host's. It
 * encodes what it is sent as UTF-8, as a socket would, and echoes heartbeats.
 */
export function connectRaw(host, userId, { onText } = {}) {
  const { promise: ready, resolve } = withResolvers();
  const client = { bytes: 0, ready };
  let [say, hangUp] = [];
  function send(text) {
    client.bytes += Buffer.from(text).length;
    onText?.(text);
    if (text.startsWith('["snapshot"')) resolve();
    if (text.startsWith('["ping"')) setImmediate(say, `["pong",${JSON.parse(text)[1]}]`);
  }
  const transport = {
    send,
    onMessage: (listener) => void (say = listener),
    onClose: (listener) => void (hangUp = listener),
    close() {},
  };
  client.player = host.connect(transport, { userId, name: userId }).value;
  client.close = () => hangUp();
  client.say = (text) => say(text);
  say(JSON.stringify(["hello", 1, crypto.randomUUID(), { dial: 1, joins: 0, ageMs: 0 }, {}]));
  return client;
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
