import type { Limits } from '../../options/engine';
import { assertGroups } from '../limits';
import type { SnapshotWriter } from '../snapshot';
import { Calibration, type Observation } from './calibration';
import { type Tunable, type Tuning, tuningOf } from './tuning';

export const CALIBRATION_PREFIX = 'calibration ';
/** A calibration changes with every reading, but a crash that loses this much of it changes no number. */
const SAVE_EVERY_SECONDS = 3600;

/** Each topic's calibration, saved with the node's state. */
export class Calibrations {
  private readonly byTopic = new Map<string, { readonly calibration: Calibration; savedAt: number }>();
  private readonly untuned: Tuning;

  constructor(
    private readonly settings: Tunable,
    private readonly limits: Limits,
    private readonly writer: SnapshotWriter,
  ) {
    this.untuned = tuningOf(settings);
  }

  topics(): string[] {
    return [...this.byTopic.keys()];
  }

  of(topic: string): Calibration | undefined {
    return this.byTopic.get(topic)?.calibration;
  }

  tuningOf(topic: string): Tuning {
    return this.of(topic)?.tuning ?? this.untuned;
  }

  /** Returns whether the reading is active. */
  observe(topic: string, observation: Observation): boolean {
    const entry = this.byTopic.get(topic) ?? this.place(topic, new Calibration(this.settings));
    const active = entry.calibration.observe(observation);
    if (entry.calibration.now - entry.savedAt >= SAVE_EVERY_SECONDS) this.save(topic);
    return active;
  }

  save(topic: string): void {
    const entry = this.byTopic.get(topic);
    if (!entry?.calibration.found) return;
    entry.savedAt = entry.calibration.now;
    this.writer.put(CALIBRATION_PREFIX + topic, () => entry.calibration.pack());
  }

  /** Saves those that have changed, for a shutdown. */
  saveAll(): void {
    for (const [topic, { calibration, savedAt }] of this.byTopic) if (calibration.now !== savedAt) this.save(topic);
  }

  /** Takes a copy of another stream's calibration, if that has seen more. */
  adopt(topic: string, other: Calibration): void {
    if (!other.found || other.now <= (this.of(topic)?.now ?? 0)) return;
    this.place(topic, Calibration.unpack(this.settings, other.pack()));
    this.save(topic);
  }

  forget(topic: string): void {
    if (this.byTopic.delete(topic)) this.writer.remove(CALIBRATION_PREFIX + topic);
  }

  restore(name: string, data: unknown): void {
    const calibration = Calibration.unpack(this.settings, data);
    this.byTopic.set(name.slice(CALIBRATION_PREFIX.length), { calibration, savedAt: calibration.now });
  }

  private place(topic: string, calibration: Calibration): { calibration: Calibration; savedAt: number } {
    if (!this.byTopic.has(topic)) assertGroups(this.byTopic.size + 1, this.limits);
    const entry = { calibration, savedAt: -Infinity };
    this.byTopic.set(topic, entry);
    return entry;
  }
}
