/** The debugger: run controls and registers at the top, one of its views below. */
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import type { DebugStatus } from '../../main/protocol/debug';
import { Tabs } from '../controls/Tabs';
import { useText } from '../i18n';
import { subscribe } from '../workstation';
import { BreakpointView } from './BreakpointView';
import { type CodePlace, CodeView } from './CodeView';
import { keepFocusInPane, takeOfferedFocus } from './focus';
import { HistoryView } from './HistoryView';
import { type MemoryPlace, MemoryView } from './MemoryView';
import { refresh, usePolledReply } from './polling';
import { RegisterView } from './RegisterView';
import { handleRunKey, RunControls } from './RunControls';
import { SymbolView } from './SymbolView';
import { SystemView } from './SystemView';
import { TraceView } from './TraceView';
import './monitor.css';
import './views.css';

const TABS = {
  code: { en: 'Code', de: 'Code' },
  memory: { en: 'Memory', de: 'Speicher' },
  breakpoints: { en: 'Breakpoints', de: 'Haltepunkte' },
  symbols: { en: 'Symbols', de: 'Symbole' },
  trace: { en: 'BDOS', de: 'BDOS' },
  system: { en: 'CP/A', de: 'CP/A' },
  history: { en: 'History', de: 'Verlauf' },
};
type Tab = keyof typeof TABS;

const VIEWS = { en: 'Views of the monitor', de: 'Ansichten des Monitors' };
const PROGRAM_START = 0x100;

export function MonitorPane(): ReactNode {
  const status = usePolledReply({ type: 'debug.status' });
  useEffect(() => subscribe('machine', refresh), []);
  return status && <Monitor status={status} />;
}

function Monitor({ status }: { status: DebugStatus }): ReactElement {
  const text = useText();
  const [tab, setTab] = useState<Tab>('code');
  const [cpu, setCpu] = useState<0 | 1>(0);
  const [codePlace, setCodePlace] = useState<CodePlace | null>(null);
  const [memoryPlace, setMemoryPlace] = useState<MemoryPlace>({ top: PROGRAM_START, cursor: PROGRAM_START });

  // Each new stop shows the CPU that stopped, at its next instruction.
  const stoppedAt = status.stop && status.clock;
  const [seenStop, setSeenStop] = useState<number | null>(null);
  if (stoppedAt !== null && stoppedAt !== seenStop) {
    setSeenStop(stoppedAt);
    setCpu(status.stop?.hit?.cpu ?? status.activeCpu);
    setCodePlace(null);
  }

  useEffect(takeOfferedFocus, []);

  function showCode(address: number): void {
    setCodePlace({ keep: address });
    setTab('code');
    keepFocusInPane();
  }

  function showMemory(address: number): void {
    setMemoryPlace({ top: address, cursor: address });
    setTab('memory');
    keepFocusInPane();
  }

  const tabs = Object.entries(TABS).map(([id, name]) => ({ id: id as Tab, label: text(name) }));
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys of the run controls hold anywhere in the pane
    <div className="monitor" tabIndex={-1} onKeyDown={(event) => handleRunKey(event, status, cpu)}>
      <RunControls status={status} cpu={cpu} />
      <RegisterView status={status} cpu={cpu} onCpu={setCpu} />
      <Tabs label={text(VIEWS)} tabs={tabs} selected={tab} onSelect={setTab}>
        {tab === 'code' && (
          <CodeView status={status} cpu={cpu} place={codePlace} onPlace={setCodePlace} onMemory={showMemory} />
        )}
        {tab === 'memory' && <MemoryView cpu={cpu} place={memoryPlace} onPlace={setMemoryPlace} />}
        {tab === 'breakpoints' && <BreakpointView status={status} cpu={cpu} />}
        {tab === 'symbols' && <SymbolView onCode={showCode} onMemory={showMemory} />}
        {tab === 'trace' && <TraceView mode={status.traceMode} />}
        {tab === 'system' && <SystemView status={status} />}
        {tab === 'history' && <HistoryView status={status} />}
      </Tabs>
    </div>
  );
}
