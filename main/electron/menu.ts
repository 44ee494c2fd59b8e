/** The native menu as data, from the workstation's states. It only takes types from Electron, so tests can build it. */
import type { MenuItemConstructorOptions as Item } from 'electron';
import { DRIVE_LETTERS } from '../../emulator/config';
import type { Command, States } from '../protocol';
import { spareDrive } from '../protocol/drives';
import { type Pane, type Preferences, SPEEDS } from '../protocol/settings';
import { driveShortcut, SHORTCUTS } from '../protocol/shortcuts';
import type { MenuRequest } from '../protocol/window';
import { MENU_TEXT } from './menu-text';

export const MENU_STATES = [
  'language',
  'settings',
  'machine',
  'drives',
  'recent',
  'fullScreen',
  'lastSession',
] as const;
export type MenuStates = Pick<States, (typeof MENU_STATES)[number]>;

export interface MenuActions {
  perform(command: Command): void;
  askPage(request: MenuRequest): void;
  showDataFolder(): void;
}

type Name = keyof typeof MENU_TEXT;
const SEPARATOR: Item = { type: 'separator' };

/** An ampersand in a label marks the access key unless it is doubled. */
const literal = (text: string): string => text.replaceAll('&', '&&');

export function menuTemplate(states: MenuStates, actions: MenuActions, mac: boolean): Item[] {
  const { language, settings, machine, drives, recent, fullScreen, lastSession } = states;
  const shortcuts: Partial<Record<Name, string>> = SHORTCUTS;

  const item = (name: Name, more: Item = {}): Item => ({
    id: name,
    label: MENU_TEXT[name][language],
    accelerator: shortcuts[name],
    ...more,
  });
  const does = (command: Command): Item => ({ click: () => actions.perform(command) });
  const asks = (request: MenuRequest): Item => ({ click: () => actions.askPage(request) });
  const sets = (changes: Partial<Preferences>): Item => does({ type: 'settings.change', changes });
  const tick = (checked: boolean, action: Item): Item => ({ type: 'checkbox', checked, ...action });
  const radio = (checked: boolean, action: Item): Item => ({ type: 'radio', checked, ...action });
  const pane = (name: Pane): Item =>
    item(name, tick(settings.pane === name, sets({ pane: settings.pane === name ? null : name })));

  function driveMenu(drive: number): Item {
    const { fitted, disk } = drives[drive];
    const letter = DRIVE_LETTERS[drive];
    const own = (name: Name, more: Item): Item =>
      item(name, { id: `${name}${letter}`, accelerator: undefined, ...more });
    const withDisk = { enabled: disk !== null };
    const recentItems = recent.map(({ label, path }) => ({
      label: literal(label),
      toolTip: path,
      ...does({ type: 'drive.insertRecent', drive, path }),
    }));
    return {
      label: `&${letter}: ${disk ? literal(disk.label) : MENU_TEXT.empty[language]}`,
      visible: fitted,
      submenu: !fitted
        ? []
        : [
            own('insert', {
              accelerator: driveShortcut('insert', drive, mac),
              ...does({ type: 'drive.insert', drive }),
            }),
            own('recent', {
              enabled: recent.length > 0,
              submenu: [...recentItems, SEPARATOR, own('clearRecent', does({ type: 'drive.clearRecent' }))],
            }),
            own('systemDisk', does({ type: 'drive.insertSystem', drive })),
            own('freshSystemDisk', does({ type: 'drive.insertSystem', drive, fresh: true })),
            own('newDisk', asks({ item: 'newDisk', drive })),
            own('newDiskFromFolder', asks({ item: 'newDiskFromFolder', drive })),
            SEPARATOR,
            own('showFiles', { ...withDisk, ...asks({ item: 'files', drive }) }),
            own('versions', { ...withDisk, ...asks({ item: 'versions', drive }) }),
            own('protect', {
              enabled: disk !== null && disk.lockedBecause === null,
              ...tick(disk?.writeProtected ?? false, does({ type: 'drive.protect', drive, on: !disk?.writeProtected })),
            }),
            own('saveAs', { ...withDisk, ...does({ type: 'drive.saveAs', drive }) }),
            own('eject', {
              ...withDisk,
              accelerator: driveShortcut('eject', drive, mac),
              ...does({ type: 'drive.eject', drive }),
            }),
          ],
    };
  }

  const about = item('about', asks({ item: 'about' }));
  const settingsItem = item('settings', asks({ item: 'settings' }));
  const applicationMenu: Item = {
    label: 'A5120',
    submenu: [
      about,
      SEPARATOR,
      settingsItem,
      SEPARATOR,
      item('hide', { role: 'hide' }),
      item('quit', { role: 'quit', accelerator: 'Cmd+Q' }),
    ],
  };
  // On macOS, Cmd is no guest key, and text fields get cut, copy and paste only from a menu.
  const editItems: Item[] = mac
    ? [
        item('cut', { role: 'cut' }),
        item('copy', { role: 'copy', accelerator: 'Cmd+C' }),
        item('paste', { role: 'paste', accelerator: 'Cmd+V' }),
        item('selectAll', { role: 'selectAll' }),
      ]
    : [item('copy', asks({ item: 'copy' })), item('paste', { role: 'paste' })];

  return [
    ...(mac ? [applicationMenu] : []),
    item('machineMenu', {
      submenu: [
        item('power', tick(machine.on, does({ type: 'machine.power', on: !machine.on }))),
        item('reset', { enabled: machine.on, ...does({ type: 'machine.reset' }) }),
        item('undo', { enabled: machine.canUndo, ...does({ type: 'machine.undo' }) }),
        item('continue', { enabled: Boolean(lastSession), ...does({ type: 'machine.continue' }) }),
        SEPARATOR,
        ...SPEEDS.map((speed) => item(speed, radio(settings.speed === speed, sets({ speed })))),
        SEPARATOR,
        item('tearOff', does({ type: 'printer.tearOff' })),
        item('sysgen', asks({ item: 'sysgen' })),
        ...(mac ? [] : [settingsItem, SEPARATOR, item('quit', { role: 'quit' })]),
      ],
    }),
    item('drivesMenu', {
      submenu: [
        ...drives.map((_, drive) => driveMenu(drive)),
        SEPARATOR,
        item('newDisk', asks({ item: 'newDisk', drive: spareDrive(drives) })),
      ],
    }),
    item('editMenu', {
      submenu: [
        ...editItems,
        SEPARATOR,
        item('copyScreen', asks({ item: 'copyScreen' })),
        item('cancelPaste', does({ type: 'keyboard.cancelPaste' })),
      ],
    }),
    item('viewMenu', {
      submenu: [
        pane('files'),
        pane('printer'),
        pane('monitor'),
        SEPARATOR,
        item('keyboard', tick(settings.showKeyboard, sets({ showKeyboard: !settings.showKeyboard }))),
        item('phosphor', tick(settings.phosphor, sets({ phosphor: !settings.phosphor }))),
        item('screenOnly', tick(fullScreen, does({ type: 'window.fullScreen', on: !fullScreen }))),
        SEPARATOR,
        item('language', {
          submenu: (['system', 'en', 'de'] as const).map((choice) =>
            item(choice, radio(settings.language === choice, sets({ language: choice }))),
          ),
        }),
      ],
    }),
    item('helpMenu', {
      submenu: [
        item('help', asks({ item: 'help' })),
        item('dataFolder', { click: actions.showDataFolder }),
        ...(mac ? [] : [SEPARATOR, about]),
      ],
    }),
  ];
}
