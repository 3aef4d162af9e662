/** The app's one bench: what has been chosen for it, its profile, and its connection if there is one. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { CHIPS } from '../../chips/registry.ts';
import type { Setup } from '../../model/setup.ts';
import type { Profile } from '../../files/profiles/profile.ts';
import { Attempt, type Remark } from './running-task.svelte.ts';
import { hasApi } from '../../devices/browser.ts';
import {
  blankForm,
  formProblems,
  needsLimitConfirmed,
  needsWarning,
  withProfile,
  withSetup,
  type Form,
} from '../connect/form.ts';
import { forgetDevice, openHardware } from '../connect/hardware.ts';
import { keptAnswers } from '../storage/stored-answers.ts';
import { keepForm, keptForm } from '../storage/stored-form.ts';
import { Connection } from './connection.svelte.ts';
import { Logbook } from './logbook.svelte.ts';
import { Draft } from './open-profile.svelte.ts';
import { freeName, shelved, type Shelved } from '../storage/saved-profiles.ts';

export const NOT_CHOSEN: Remark = {
  tone: 'plain',
  text: 'No adapter was chosen.',
  obstacle: 'not-chosen',
};

export const NOT_WARNED: Remark = {
  tone: 'bad',
  text: 'Confirm the warning about the adapter first.',
};

class Workspace {
  private readonly kept = keptForm();
  private chosen = $state.raw(this.kept?.form ?? blankForm(CHIPS[0], false));

  /** Whether the first visit's choice has been made. */
  welcomed = $state(this.kept !== undefined);
  draft = $state.raw(keptDraft(this.kept?.profile));
  connection = $state.raw<Connection>();
  /** Connecting, scanning or flashing, whichever page started it. */
  readonly attempt = new Attempt();
  /** Whether a real module's display may have been left on. */
  leftOn = $state(this.kept?.mayBeOn ?? false);
  /** The form of a connection that a reload or an unplug has ended. */
  private interrupted = $state.raw(this.kept?.form);

  /** A connection that has ended against the user's will. The next one carries on from it. */
  private broken: Connection | undefined;

  get form(): Form {
    return this.chosen;
  }

  /** Another chip is another module, so the profile is closed. An error was about its adapter. */
  set form(form: Form) {
    if (form.chip !== this.chosen.chip) this.draft = undefined;
    if (form.adapter !== this.chosen.adapter || form.virtual !== this.chosen.virtual)
      this.attempt.remark = undefined;
    this.chosen = form;
  }

  /** What keeps the form from being connected. */
  get problems(): string[] {
    return Object.values(formProblems(this.form, this.draft?.glass));
  }

  /** The module as it stands, if the form is complete. */
  get profile(): Profile | undefined {
    const { form, connection } = this;
    if (!connection && this.problems.length > 0) return undefined;
    const setup = connection?.bench.setup ?? { ...form.setup, answers: keptAnswers(form) };
    const module = { chip: form.chip, setup, settings: connection?.keptSettings ?? form.settings };
    return (this.draft ?? new Draft({ name: form.chip.id })).profileOf(module, form.virtual);
  }

  /** After a reload or an unplug. */
  get canReconnect(): boolean {
    const { form, connection } = this;
    if (connection) return connection.view.phase === 'lost';
    return form === this.interrupted && (form.virtual || hasApi(form.adapter.api));
  }

  /** On a first visit, a profile without a real glass leads to the virtual bench. */
  formFor(profile: Profile): Form {
    const virtual = this.welcomed
      ? this.form.virtual
      : profile.limitIsMadeUp || !hasApi(this.form.adapter.api);
    return withProfile({ ...this.form, virtual }, profile);
  }

  raisesLimit(profile: Profile): boolean {
    const { virtual, setup } = this.formFor(profile);
    const isHarmless =
      Number.isNaN(setup.maxVlcdVolts) || (virtual && profile.limitIsMadeUp && !this.welcomed);
    return !isHarmless && !(setup.maxVlcdVolts <= this.form.setup.maxVlcdVolts);
  }

  /** Fills the form in, and sends nothing. Without an entry, the profile is new to this browser. */
  async open(profile: Profile, entry?: Shelved): Promise<undefined> {
    if (this.attempt.busy)
      throw new Error('The adapter is busy. Open the profile when it is done.');
    const view = this.connection?.view;
    if (view?.mayBeOn && view.phase !== 'lost')
      throw new Error('Power the module down before you open another profile.');
    await this.disconnect();
    this.form = this.formFor(profile);
    this.welcomed = true;
    const named = { ...profile, name: entry ? profile.name : freeName(profile.name) };
    this.draft = new Draft(named, entry);
    if (!entry) this.draft.save(named);
    await goto(resolve('/'));
  }

  /** Opens the adapter and sends nothing. A virtual module outlasts its adapter, as a real one does. */
  async connect(reconnects = false): Promise<Remark | undefined> {
    const { form, profile } = this;
    if (needsWarning(form)) return NOT_WARNED;
    if (!profile) return { tone: 'bad', text: 'Not connected: see the marked field below.' };
    if (needsLimitConfirmed(form))
      return { tone: 'bad', text: 'Not connected: check the glass limit below, or confirm it.' };

    const previous = this.broken?.isContinuedBy(form, this.draft) ? this.broken : undefined;
    const hardware = await openHardware(form, reconnects, previous?.module);
    if (!hardware) return NOT_CHOSEN;
    const draft = (this.draft ??= new Draft({
      name: freeName(`${form.virtual ? 'Virtual' : 'My'} ${form.chip.id}`),
    }));
    // Saving may move the work to a copy of the profile, which has a history of its own.
    draft.save(draft.profileOf(profile, form.virtual), form.virtual);
    const logbook = previous?.logbook ?? (await Logbook.open(form, draft));
    const mayBeOn = form.virtual ? (previous?.view.mayBeOn ?? false) : this.leftOn;
    this.connection = new Connection({
      form,
      hardware,
      draft,
      logbook,
      mayBeOn,
      previous,
      onKeep: () => this.keep(),
    });
    this.broken = undefined;
    this.save();
    await goto(resolve('/power'));
  }

  async reconnect(changes?: Partial<Setup>): Promise<void> {
    if (this.attempt.busy) return;
    await this.attempt.run(async () => {
      this.broken = this.connection ?? this.broken;
      await this.disconnect();
      if (changes) this.form = withSetup(this.form, changes);
      this.interrupted = this.form;
      return this.connect(true);
    });
    if (!this.connection) await goto(resolve('/'));
  }

  /** What was tuned stays in the form for the next connection. */
  async disconnect(): Promise<void> {
    const { connection } = this;
    if (!connection) return;
    if (connection.view.phase === 'lost') this.broken = connection;
    await connection.close();
    this.save();
    forgetDevice();
    this.form = { ...connection.form, settings: connection.keptSettings };
    this.connection = undefined;
  }

  /** Only what a connection has run with is saved, never a form that is half edited. */
  save(): void {
    if (!this.connection || !this.profile) return;
    this.draft?.save(this.profile, this.form.virtual);
    this.keep();
  }

  private keep(): void {
    if (!this.connection) return;
    const { keptSettings: settings, view } = this.connection;
    if (!this.form.virtual) this.leftOn = view.mayBeOn;
    keepForm({ ...this.form, settings }, this.leftOn, this.draft?.key);
  }
}

function keptDraft(key: string | undefined): Draft | undefined {
  const entry = key ? shelved(key) : undefined;
  return entry?.profile && new Draft(entry.profile, entry);
}

export const workspace = new Workspace();
