export { GameProvider, type GameProviderProps } from "../react/game-provider.js";
export { useGameStore, usePlayer, type GameSource } from "../react/game-context.js";
export { useComponent } from "../react/use-component.js";
export { useDispatch, type Dispatch } from "../react/use-dispatch.js";
export { useEntity } from "../react/use-entity.js";
export { useGameEvent } from "../react/use-game-event.js";
export { useQuery } from "../react/use-query.js";
export { useWorld } from "../react/use-world.js";

export type {
  Atlas,
  AtlasLocation,
  AtlasSource,
  FrameImage,
  SizedImage,
} from "../widgets/slices/image-loading/atlas-source.js";
export type { SheetFrame, SheetGrid } from "../atlas/sheet.js";
export { loadAtlas } from "../widgets/slices/image-loading/load-atlas.js";
export { Button, type ButtonProps } from "../widgets/button/button.js";
export { Checkbox, type CheckboxProps } from "../widgets/checkbox/checkbox.js";
export { Slider, type SliderProps } from "../widgets/slider/slider.js";
export type { TabItem, TabsProps } from "../widgets/tabs/props.js";
export { Tabs } from "../widgets/tabs/tabs.js";
export { bindValue } from "../widgets/binding/bind-value.js";
export { ProgressBar, type ProgressBarProps } from "../widgets/progress-bar/progress-bar.js";
export { ChatBox } from "../widgets/chat/box/chat-box.js";
export type { ChatBoxProps, ChatCommand } from "../widgets/chat/box/props.js";
export type { ChatBoxHandle, ChatId, CommonChatProps } from "../widgets/chat/props.js";
export { ChatView } from "../widgets/chat/view/chat-view.js";
export type {
  ChatCollection,
  ChatLine,
  ChatPerson,
  ChatViewCommand,
  ChatViewProps,
} from "../widgets/chat/view/props.js";
export type { ChatStrings } from "../widgets/settings/chat.js";
export { CompleterDebug } from "../widgets/console/completer-debug.js";
export {
  Console,
  type ConsoleHandle,
  type ConsoleLineKind,
  type ConsoleProps,
} from "../widgets/console/console.js";
export { Dialog, type DialogProps } from "../widgets/dialog/dialog.js";
export { Panel, type PanelProps } from "../widgets/panel/panel.js";
export { Toasts, type ToastsHandle, type ToastsProps } from "../widgets/toasts/toasts.js";
export type { ToastOptions } from "../widgets/toasts/toast-list.js";
export {
  WidgetProvider,
  type WidgetProviderProps,
  type WidgetSettings,
} from "../widgets/settings/settings.js";
export type { StringOverrides, Strings, Translation } from "../widgets/settings/strings.js";
export type { ContentText } from "../widgets/settings/content.js";
export { DEFAULT_STRINGS } from "../widgets/languages/default-strings.js";
export type { Binding, TextBinding } from "../widgets/binding/use-binding.js";
export { bindName, bindText } from "../widgets/binding/bind-text.js";
export type {
  BoundDictionary,
  TextEditHandle,
  TextEditProps,
  TextEditState,
} from "../widgets/text-edit/props.js";
export { TextEdit } from "../widgets/text-edit/text-edit.js";
export type {
  FormParts,
  FrameImages,
  FramePart,
  InsetImage,
  PressableImages,
  Skin,
  SkinColor,
  SkinPart,
  SkinParts,
  SliceImage,
  SliceImages,
  SliceInsets,
  SliceSource,
  StateImages,
} from "../widgets/skin/skin.js";
export { Icon, type IconProps } from "../widgets/slices/icon.js";
export { NineSlice, type NineSliceProps } from "../widgets/slices/nine-slice.js";
export {
  ThreeSlice,
  type ThreeSliceHandle,
  type ThreeSliceProps,
} from "../widgets/slices/three-slice.js";
export {
  WriteableScreen,
  type WriteableScreenProps,
} from "../widgets/writeable-screen/writeable-screen.js";

export { Nameplates } from "../widgets/nameplates/nameplates.js";
export type { NameplateContext, NameplatesProps } from "../widgets/nameplates/props.js";
export type { ScreenPoint, WorldPoint } from "../widgets/world/points.js";
export { WorldAnchor, type WorldAnchorProps } from "../widgets/world/world-anchor.js";
export {
  WorldLayer,
  type WorldLayerHandle,
  type WorldLayerProps,
} from "../widgets/world/world-layer.js";

export { ItemGrid, type ItemGridProps } from "../widgets/items/plain/item-grid.js";
export { ItemGridGroup, type ItemGridGroupProps } from "../widgets/items/plain/item-grid-group.js";
export type {
  GridItem,
  GridMove,
  GridPlace,
  GridVerb,
  ItemGridOptions,
} from "../widgets/items/plain/types.js";
export type { HandlerRefusal } from "../widgets/shared/run-handler.js";
export type { ItemFrame, ItemIcon } from "../widgets/items/slot/item-face.js";
export { InventoryBar, type InventoryBarProps } from "../widgets/items/bound/inventory-bar.js";
export { ItemSlot, type ItemSlotProps } from "../widgets/items/bound/item-slot.js";
export {
  OpenContainers,
  type OpenContainersProps,
} from "../widgets/items/bound/open-containers.js";
export { SlotGrid, type SlotGridProps } from "../widgets/items/bound/slot-grid.js";
export type { FindTarget } from "../widgets/items/bound/store-hand.js";
export type { ViewportSpot } from "../widgets/items/hand/hand.js";
export {
  useHeldItem,
  type HeldItem,
  type HeldItemOptions,
} from "../widgets/items/bound/use-held-item.js";
export type {
  ItemCommand,
  ItemContext,
  ItemCooldown,
  ItemMeter,
  ItemOptions,
  ItemStrings,
  ItemVerb,
  SlotSelection,
} from "../widgets/settings/items.js";

export {
  InteractionPrompt,
  type InteractionPromptProps,
} from "../widgets/interaction-prompt/interaction-prompt.js";
export type { InteractionResultListener } from "../widgets/interaction-prompt/use-perform.js";
export type { PromptStrings } from "../widgets/settings/prompt.js";

export type { Control, ControlHandler, ControlPress, Device } from "../input/control.js";
export type { GamepadOptions } from "../input/gamepad.js";
export { sendControl, widgetsHaveInput, type SendControlOptions } from "../input/send-control.js";
export {
  GamepadControls,
  type GamepadControlsProps,
} from "../widgets/gamepad-controls/gamepad-controls.js";
export { ButtonPrompt, type ButtonPromptProps } from "../widgets/gamepad-controls/button-prompt.js";
export type { PadButton, PadFamily } from "../input/pad-labels.js";
export { NativeFieldKeyboard } from "../widgets/native-field/native-field-keyboard.js";
export { AZERTY, CYRILLIC, NUMBER_PAD, QWERTY } from "../widgets/on-screen-keyboard/layouts.js";
export type {
  KeyboardChoice,
  KeyboardLayout,
  KeyboardRequest,
  PlatformKeyboard,
} from "../widgets/settings/keyboard.js";
export { useControls } from "../widgets/shared/use-controls.js";
export { useDevice } from "../widgets/shared/use-device.js";
