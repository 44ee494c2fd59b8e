/** The cards of one machine, and the devices that are plugged into them, each under the name that snapshots store. */

export interface Card<State = unknown> {
  /** Clears what survives a reset but not a loss of power. A reset follows. */
  powerOn?(): void;
  reset(): void;
  /** Plain data that the card will not change. */
  save(): State;
  /** Sets the data and tells nobody. The clock, the timers and the interrupt chain have been restored already. */
  restore(saved: State): void;
}

export class CardList {
  private readonly cards = new Map<string, Card>();

  add<Added extends Card>(name: string, card: Added): Added {
    if (this.cards.has(name)) throw new Error(`Two cards are named ${name}`);
    this.cards.set(name, card);
    return card;
  }

  powerOn(): void {
    for (const card of this.cards.values()) card.powerOn?.();
  }

  reset(): void {
    for (const card of this.cards.values()) card.reset();
  }

  save(): Record<string, unknown> {
    return Object.fromEntries(Array.from(this.cards, ([name, card]) => [name, card.save()]));
  }

  restore(saved: Readonly<Record<string, unknown>>): void {
    for (const [name, card] of this.cards) card.restore(saved[name]);
  }
}
