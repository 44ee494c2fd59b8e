import { type KeyboardEvent, type ReactElement, type ReactNode, useId } from 'react';
import { indexAfterKey } from './arrows';

interface TabsProps<Id extends string> {
  /** Names the row of tabs for screen readers. */
  label: string;
  tabs: readonly { id: Id; label: string }[];
  selected: Id;
  onSelect(id: NoInfer<Id>): void;
  /** The content of the selected tab. In a flex column it takes the remaining height and scrolls. */
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, tabs, selected, onSelect, children }: TabsProps<Id>): ReactElement {
  const prefix = useId();

  function move(event: KeyboardEvent, from: number): void {
    const index = indexAfterKey(event.key, from, tabs.length, 'row');
    if (index === null) return;
    event.preventDefault();
    onSelect(tabs[index].id);
    document.getElementById(prefix + tabs[index].id)?.focus();
  }

  return (
    <div className="tabs">
      <div className="tab-list" role="tablist" aria-label={label}>
        {tabs.map((tab, index) => (
          <button
            key={tab.id}
            id={prefix + tab.id}
            type="button"
            role="tab"
            aria-selected={tab.id === selected}
            aria-controls={prefix}
            tabIndex={tab.id === selected ? 0 : -1}
            onClick={() => onSelect(tab.id)}
            onKeyDown={(event) => move(event, index)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div id={prefix} className="tab-panel" role="tabpanel" aria-labelledby={prefix + selected}>
        {children}
      </div>
    </div>
  );
}
