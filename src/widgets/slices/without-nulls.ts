/** Leaves out the props that are `null`, so that they get their defaults as `undefined` does. */
export function withoutNulls<Props extends object>(props: Props): Props {
  if (!Object.values(props).includes(null)) return props;
  return Object.fromEntries(Object.entries(props).filter(([, value]) => value !== null)) as Props;
}
