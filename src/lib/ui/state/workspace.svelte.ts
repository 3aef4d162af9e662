/** The app's one bench: what has been chosen for it, its profile, and its connection if there is one. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import type { AdapterKind } from '../../adapters/registry.ts';
import { CHIPS } from '../../chips/registry.ts';
import { forgetDevice } from '../../devices/browser-choice.ts';
import { hasApi } from '../../devices/browser.ts';
import type { GlassNotes, Profile } from '../../files/profiles/profile.ts';
import { glassLimitWarning } from '../../model/setup-checks.ts';
import type { Setup } from '../../model/setup.ts';
import {
  blankForm,
  completed,
  formProblems,
  needsLimitConfirmed,
  needsWarning,
  withAdapter,
  withProfile,
  withSetup,
  type Form,
} from '../connect/form.ts';
import { holdHardware, opening } from '../connect/hardware.ts';
import { freeName, savedProfile, type SavedProfile } from '../storage/saved-profiles.ts';
import { storedAnswers } from '../storage/stored-answers.ts';
import { storedForm, storeForm } from '../storage/stored-form.ts';
import type { AppConnection } from './connection.svelte.ts';
import { GlassState } from './glass-state.svelte.ts';
import { Logbook } from './logbook.svelte.ts';
import { OpenProfile } from './open-profile.svelte.ts';
import { RunningTask, type TaskNotice } from './running-task.svelte.ts';

export const NOT_CHOSEN: TaskNotice = {
  tone: 'plain',
  text: 'No adapter was chosen.',
  obstacle: 'not-chosen',
};

export const NOT_WARNED: TaskNotice = {
  tone: 'bad',
  text: 'Confirm the warning about the adapter first.',
};

const LIMIT_IN_DOUBT: TaskNotice = {
  tone: 'bad',
  text: 'Not connected: check the glass limit below, or confirm it.',
};
const FIELD_MARKED: TaskNotice = {
  tone: 'bad',
  text: 'Not connected: see the marked field below.',
};

class Workspace {
  private readonly stored = storedForm();
  private chosen = $state.raw(this.stored?.form ?? blankForm(CHIPS[0], false));

  /** Whether the user has chosen between a real and the virtual bench, as the first visit asks. */
  welcomed = $state(this.stored !== undefined);
  openProfile = $state.raw(storedOpenProfile(this.stored?.profile));
  connection = $state.raw<AppConnection>();
  /** Connecting, scanning or flashing, whichever page started it. */
  readonly task = new RunningTask();
  /** Whether a real module's display may have been left on. */
  leftOn = $state(this.stored?.mayBeOn ?? false);
  /** The form of a connection that a reload or an unplug has ended. */
  private interrupted = $state.raw(this.stored?.form);

  /** A connection that was lost, and not closed by the user. The next one carries on from it. */
  private broken: AppConnection | undefined;

  /** The glass of the module in the form, for the Glass page to work on without a connection. */
  private readonly unconnectedGlass = new GlassState(
    () => this.form,
    { notes: () => this.openProfile?.glass ?? {}, note: (changes) => this.noteGlass(changes) },
    () => this.form.settings,
  );

  get glassState(): GlassState {
    return this.connection?.glassState ?? this.unconnectedGlass;
  }

  get form(): Form {
    return this.chosen;
  }

  /**
   * A change of chip means another module, so it closes the profile. A change of adapter clears the
   * last error, which was about the old one.
   */
  set form(form: Form) {
    if (form.chip !== this.chosen.chip) {
      this.unconnectedGlass.setLayoutAside();
      this.openProfile = undefined;
    }
    if (form.adapter !== this.chosen.adapter || form.virtual !== this.chosen.virtual)
      this.task.clear();
    this.chosen = form;
    const isAboutForm = [LIMIT_IN_DOUBT, FIELD_MARKED].some(
      ({ text }) => text === this.task.notice?.text,
    );
    if (isAboutForm && this.problems.length === 0) this.task.clear();
  }

  /** What keeps the form from being connected. */
  get problems(): string[] {
    const { form } = this;
    const limitWarning = glassLimitWarning(form.chip, form.setup.maxVlcdVolts);
    return [
      ...Object.values(formProblems(form, this.openProfile?.glass)),
      ...(limitWarning && needsLimitConfirmed(form) ? [limitWarning] : []),
    ];
  }

  /** The module as it stands, if the form is complete. */
  get profile(): Profile | undefined {
    const { form, connection } = this;
    if (!connection && this.problems.length > 0) return undefined;
    const setup = connection?.bench.setup ?? { ...form.setup, answers: storedAnswers(form) };
    const module = {
      chip: form.chip,
      setup,
      settings: connection?.settingsToStore ?? form.settings,
    };
    return (this.openProfile ?? new OpenProfile({ name: form.chip.id })).profileOf(
      module,
      form.virtual,
    );
  }

  /** Whether to offer Reconnect, as after a reload or an unplug. */
  get canReconnect(): boolean {
    const { form, connection } = this;
    if (connection) return connection.view.phase === 'lost';
    return form === this.interrupted && (form.virtual || hasApi(form.adapter.api));
  }

  /** The first visit's choice between a real and the virtual bench. */
  begin(adapter: AdapterKind, virtual: boolean): void {
    this.form = withAdapter(this.form, adapter, virtual);
    this.welcomed = true;
  }

  closeProfile(): void {
    this.openProfile = undefined;
  }

  /** On a first visit, a profile without a real glass leads to the virtual bench. */
  formFor(profile: Profile): Form {
    const virtual = this.welcomed
      ? this.form.virtual
      : profile.limitIsPlaceholder || !hasApi(this.form.adapter.api);
    return withProfile({ ...this.form, virtual }, profile);
  }

  raisesLimit(profile: Profile): boolean {
    const { virtual, setup } = this.formFor(profile);
    const isHarmless =
      Number.isNaN(setup.maxVlcdVolts) || (virtual && profile.limitIsPlaceholder && !this.welcomed);
    return !isHarmless && !(setup.maxVlcdVolts <= this.form.setup.maxVlcdVolts);
  }

  /**
   * Fills the form in from a profile, and sends nothing. Without `entry`, the profile is new to
   * this browser and is saved.
   */
  async open(profile: Profile, entry?: SavedProfile): Promise<undefined> {
    if (this.task.busy)
      throw new Error('The adapter is busy. Wait, and then open the profile again.');
    const view = this.connection?.view;
    if (view?.mayBeOn && view.phase !== 'lost')
      throw new Error('Power down the module before you open another profile.');
    await this.disconnect();
    this.form = this.formFor(profile);
    this.welcomed = true;
    const named = { ...profile, name: entry ? profile.name : freeName(profile.name) };
    this.openProfile = new OpenProfile(named, entry);
    if (!entry) this.openProfile.save(named);
    await goto(resolve('/'));
  }

  /**
   * Opens the adapter and sends nothing. On a reconnect the virtual module keeps its state, as a
   * real one does.
   */
  async connect(reconnects = false): Promise<TaskNotice | undefined> {
    const { form, profile } = this;
    if (needsWarning(form)) return NOT_WARNED;
    if (needsLimitConfirmed(form)) return LIMIT_IN_DOUBT;
    if (!profile) return FIELD_MARKED;

    const { broken } = this;
    const isSameModule =
      broken?.openProfile === this.openProfile && broken?.form.virtual === form.virtual;
    const previous = isSameModule ? broken : undefined;
    const earlier = reconnects ? previous : undefined;
    const hardware = await holdHardware(form, reconnects, earlier?.module);
    if (!hardware) return NOT_CHOSEN;
    // The first page does not need the bench's code, so it is loaded only now.
    const { AppConnection } = await opening(hardware, () => import('./connection.svelte.ts'));
    const openProfile = this.openProfile ?? newProfile(form);
    const logbook = previous?.logbook ?? (await Logbook.open(form, openProfile));
    const mayBeOn = form.virtual ? (earlier?.view.mayBeOn ?? false) : this.leftOn;
    this.connection = await AppConnection.open({
      form,
      profile,
      hardware,
      openProfile,
      logbook,
      mayBeOn,
      previous,
      onStore: () => this.store(),
    });
    this.glassState.takeOverImport(this.unconnectedGlass);
    this.openProfile = openProfile;
    this.broken = undefined;
    this.save();
    await goto(resolve('/power'));
  }

  async reconnect(changes?: Partial<Setup>): Promise<void> {
    if (this.task.busy) return;
    await this.task.run(async () => {
      this.broken = this.connection ?? this.broken;
      await this.disconnect();
      if (changes) this.form = withSetup(this.form, changes);
      this.interrupted = this.form;
      return this.connect(true);
    });
    if (!this.connection) await goto(resolve('/'));
  }

  /** Closes the connection. The tuned settings stay in the form for the next one. */
  async disconnect(): Promise<void> {
    const { connection } = this;
    if (!connection) return;
    if (connection.view.phase === 'lost') this.broken = connection;
    await connection.close();
    this.save();
    forgetDevice();
    this.form = { ...connection.form, settings: connection.settingsToStore };
    this.connection = undefined;
    this.unconnectedGlass.takeOverImport(connection.glassState);
  }

  /** Saves the profile only while connected, so that a half-edited form is never saved. */
  save(): void {
    if (!this.connection || !this.profile) return;
    this.openProfile?.save(this.profile, this.form.virtual);
    this.store();
  }

  /**
   * Changes the glass without a connection, and saves it. The form may be half edited, so it is
   * used only for a profile that has never been saved.
   */
  private noteGlass(changes: GlassNotes): void {
    const { form } = this;
    const openProfile = (this.openProfile ??= newProfile(form));
    openProfile.noteGlass(changes);
    const profile =
      savedProfile(openProfile.key).profile ??
      this.profile ??
      openProfile.profileOf(completed(form), true);
    openProfile.save({ ...profile, glass: openProfile.glass }, form.virtual);
  }

  private store(): void {
    if (!this.connection) return;
    const { settingsToStore: settings, view } = this.connection;
    if (!this.form.virtual) this.leftOn = view.mayBeOn;
    storeForm({ ...this.form, settings }, this.leftOn, this.openProfile?.key);
  }
}

function newProfile({ virtual, chip }: Form): OpenProfile {
  return new OpenProfile({ name: freeName(`${virtual ? 'Virtual' : 'My'} ${chip.id}`) });
}

function storedOpenProfile(key: string | undefined): OpenProfile | undefined {
  const entry = key ? savedProfile(key) : undefined;
  return entry?.profile && new OpenProfile(entry.profile, entry);
}

export const workspace = new Workspace();
