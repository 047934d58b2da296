import {
  Button,
  ChatBox,
  Icon,
  InventoryBar,
  NineSlice,
  TextEdit,
  WidgetProvider,
  type AtlasLocation,
  type ButtonProps,
  type ChatBoxProps,
  type ChatCommand,
  type IconProps,
  type InventoryBarProps,
  type ItemOptions,
  type Skin,
  type SkinPart,
  type SliceImage,
  type Strings,
  type TextEditProps,
  type WidgetProviderProps,
} from "inkpost";
import type { ComponentProps, ComponentType } from "react";

declare module "inkpost" {
  interface ChatBoxProps {
    channel?: string;
  }
}

// What could be read as a name or a URL still can, although a cell's number may be passed.
export const imageOf = ({ image }: IconProps): SliceImage => image;
export const sameImage = ({ image }: ComponentProps<typeof Icon>): SliceImage => image;
export const AnyIcon: ComponentType<IconProps> = Icon;
export const stringsOf = ({ strings }: WidgetProviderProps): Partial<Strings> | undefined =>
  strings;
export const partsOf = (skin: Skin, parts: SkinPart[]) => parts.map((part) => skin[part]?.cap);

interface BeltProps extends InventoryBarProps {
  title: string;
}
const Belt = ({ hotkeys = true, ...rest }: BeltProps) => (
  <InventoryBar {...rest} hotkeys={hotkeys} />
);

const atlas: AtlasLocation = { url: "/items.json" };
const items: ItemOptions = { icon: ({ item }) => ({ atlas, image: item.prefab }) };
const roll: ChatCommand = ({ args, print }) => print(args.join(" "));
const chat: ChatBoxProps = { commands: { roll }, maxLines: null, channel: "camp" };
const unlimited: TextEditProps = { label: "Note", limit: null, dictionaries: [{ words: null }] };
const framed: ButtonProps = { frame: { image: "/button.png", insets: 8, hover: "/lit.png" } };

export const Hud = () => (
  <WidgetProvider items={items} strings={{ chat: { log: "Verlauf" } }}>
    <NineSlice image="/panel.png" insets={12} />
    <Belt title="Belt" />
    <ChatBox {...chat} />
    <TextEdit {...unlimited} />
    <Button {...framed} />
  </WidgetProvider>
);
