import {
  Button,
  GameProvider,
  ProgressBar,
  TextEdit,
  ThreeSlice,
  useComponent,
  WidgetProvider,
  WriteableScreen,
  type Control,
  type Device,
  type ProgressBarProps,
  type Skin,
  type SkinPart,
  type SliceImages,
  type Strings,
  type TextEditHandle,
  type TextEditProps,
  type TextEditState,
  type ThreeSliceProps,
} from "inkpost";
import { createGameStore, Named } from "inkpost/store";
import { useRef, type ComponentProps } from "react";

declare module "inkpost" {
  interface TextEditProps {
    analyticsId?: string;
  }
}

// An exhaustive table stops compiling when its union grows.
export const colours: Record<TextEditState, string> = { idle: "", hover: "", editing: "" };
export const hints: Record<Device, string> = { keyboard: "Enter", gamepad: "A" };
export const isDirection: Record<Control, boolean> = {
  ...{ up: true, down: true, left: true, right: true, next: false, previous: false },
  ...{ accept: false, cancel: false, menu: false, erase: false, space: false },
};

export const capOf = (skin: Skin, part: SkinPart): SliceImages["cap"] | undefined =>
  skin[part]?.cap;
export const capName = ({ cap }: ComponentProps<typeof ThreeSlice>) =>
  typeof cap === "string" ? cap : cap?.src;

interface MeterProps extends ProgressBarProps {
  unit: string;
}
const Meter = ({ unit, label, value = 0, ...rest }: MeterProps) => (
  <ProgressBar {...rest} value={Math.round(value)} label={`${label} in ${unit}`} />
);
const Banner = (props: ThreeSliceProps) => <ThreeSlice {...props} />;
const Field = (props: TextEditProps) => <TextEdit analyticsId="name" {...props} />;

const store = createGameStore();
const kit = store.spawn("kitcoon");
const strings: Partial<Strings> = { suggestions: "Vorschläge" };

export function Hud() {
  const field = useRef<TextEditHandle>(null);
  const name: string | null | undefined = useComponent(kit, Named)?.name;
  return (
    <GameProvider store={store} player={store.spawn("player")}>
      <WidgetProvider strings={strings}>
        <Banner cap="/cap.png" filler="/filler.png" />
        <Meter label="Water" unit="litres" value={3} max={5} />
        <Field label={name ?? ""} limit={20} handle={field} onSubmit={(text) => text.trim()} />
        <Button onClick={() => field.current?.setText("")}>Clear</Button>
        <WriteableScreen />
      </WidgetProvider>
    </GameProvider>
  );
}
