/** The app's one workbench, and its connection if there is one. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { forgetDevice } from '../../devices/browser-choice.ts';
import { hasApi } from '../../devices/browser.ts';
import type { Profile } from '../../files/profiles/profile.ts';
import { PATTERNS } from '../../glass/patterns.ts';
import type { Setup } from '../../model/setup.ts';
import {
  needsLimitConfirmed,
  needsWarning,
  withProfile,
  withSetup,
  type Form,
} from '../connect/form.ts';
import { holdHardware, opening } from '../connect/hardware.ts';
import type { SavedProfile } from '../storage/saved-profiles.ts';
import { storedAnswers } from '../storage/stored-answers.ts';
import type { AppConnection } from './connection.svelte.ts';
import { GlassState } from './glass-state.svelte.ts';
import { RunningTask, type TaskNotice } from './running-task.svelte.ts';
import { Workbench } from './workbench.svelte.ts';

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
  readonly workbench: Workbench = new Workbench(() => this.glassState.forgetModule());
  connection = $state.raw<AppConnection>();
  /** Connecting, scanning or flashing, whichever page started it. */
  readonly task = new RunningTask();
  readonly glassState: GlassState = new GlassState({
    openProfile: () => this.workbench.openProfile,
    form: () => this.connection?.form ?? this.form,
    settings: () => (this.connection?.view ?? this.form).settings,
  });

  /** A connection that was lost, and not closed by the user. The next one carries on from it. */
  private broken: AppConnection | undefined;

  /** The open module, as it is saved. */
  get profile(): Profile {
    return this.workbench.openProfile.profile;
  }

  get form(): Form {
    return this.workbench.form;
  }

  /** A change of adapter clears the last error, which was about the old one. */
  set form(form: Form) {
    if (form.adapter !== this.form.adapter || form.virtual !== this.form.virtual) this.task.clear();
    this.workbench.edit(form);
    const isAboutForm = [LIMIT_IN_DOUBT, FIELD_MARKED].some(
      ({ text }) => text === this.task.notice?.text,
    );
    if (isAboutForm && this.workbench.obstacles.length === 0) this.task.clear();
  }

  /** The module with the form's edits and any chip check's answers, if the form is complete. */
  get profileToRun(): Profile | undefined {
    const { profile } = this.workbench;
    if (!profile || this.connection) return profile;
    return { ...profile, setup: { ...profile.setup, answers: storedAnswers(this.form) } };
  }

  /** Whether to offer Reconnect, as after a reload or an unplug. */
  get canReconnect(): boolean {
    const { form, connection } = this;
    if (connection) return connection.view.phase === 'lost';
    return this.workbench.wantsConnection && (form.virtual || hasApi(form.adapter.api));
  }

  /** Whether the next connection may carry on from this one. */
  mayResume(connection: AppConnection): boolean {
    return this.broken === connection && connection.openProfile === this.workbench.openProfile;
  }

  /** On a first visit, a profile without a real glass leads to the virtual bench. */
  formFor(profile: Profile): Form {
    const virtual = this.workbench.welcomed
      ? this.form.virtual
      : profile.limitIsPlaceholder || !hasApi(this.form.adapter.api);
    return withProfile({ ...this.form, virtual }, profile);
  }

  raisesLimit(profile: Profile): boolean {
    const { virtual, setup } = this.formFor(profile);
    const isHarmless =
      Number.isNaN(setup.maxVlcdVolts) ||
      (virtual && profile.limitIsPlaceholder && !this.workbench.welcomed);
    return !isHarmless && !(setup.maxVlcdVolts <= this.form.setup.maxVlcdVolts);
  }

  /** Sends nothing. Without `entry`, the profile is new to this browser and is saved. */
  async open(profile: Profile, entry?: SavedProfile): Promise<undefined> {
    await this.leaveModule('open another profile');
    this.workbench.open(profile, this.formFor(profile).virtual, entry);
    await goto(resolve('/'));
  }

  async newModule(): Promise<undefined> {
    await this.leaveModule('begin a new one');
    this.workbench.newModule();
    await goto(resolve('/'));
  }

  /**
   * Opens the adapter and sends nothing. On a reconnect the virtual module keeps its state, as a
   * real one does.
   */
  async connect(reconnects = false): Promise<TaskNotice | undefined> {
    const { workbench, glassState, broken } = this;
    workbench.followStorage();
    const { form, profileToRun: profile } = this;
    if (needsWarning(form)) return NOT_WARNED;
    if (needsLimitConfirmed(form)) return LIMIT_IN_DOUBT;
    if (!profile) return FIELD_MARKED;

    const { openProfile, pattern } = workbench;
    const isSameModule =
      broken?.openProfile === openProfile && broken.form.virtual === form.virtual;
    const previous = isSameModule ? broken : undefined;
    const earlier = reconnects ? previous : undefined;
    const hardware = await holdHardware(form, reconnects, earlier?.module);
    if (!hardware) return NOT_CHOSEN;
    // The first page does not need the bench's code, so it is loaded only now.
    const { AppConnection } = await opening(hardware, () => import('./connection.svelte.ts'));
    const connection = await AppConnection.open({
      form,
      profile,
      hardware,
      workbench,
      glassState,
      mayBeOn: form.virtual ? (earlier?.view.mayBeOn ?? false) : workbench.leftOn,
      previous,
    });
    this.connection = connection;
    this.broken = undefined;
    workbench.noteConnected(profile);
    const testPattern = earlier?.testPattern ?? (pattern && PATTERNS[pattern]);
    if (reconnects && testPattern) connection.draw(testPattern);
    await goto(resolve('/power'));
  }

  async reconnect(changes?: Partial<Setup>): Promise<void> {
    if (this.task.busy) return;
    await this.task.run(async () => {
      this.broken = this.connection ?? this.broken;
      await this.disconnect(true);
      if (changes) this.form = withSetup(this.form, changes);
      return this.connect(true);
    });
    if (!this.connection) await goto(resolve('/'));
  }

  /** Closes the connection. */
  async disconnect(isWantedBack = false): Promise<void> {
    const { connection } = this;
    if (!connection) return;
    if (connection.view.phase === 'lost') this.broken = connection;
    await connection.close();
    forgetDevice();
    this.connection = undefined;
    this.workbench.noteDisconnected(isWantedBack);
  }

  /** `purpose` completes "Power down the module before you". */
  private async leaveModule(purpose: string): Promise<void> {
    if (this.task.busy) throw new Error('The adapter is busy. Wait, and then try again.');
    const view = this.connection?.view;
    if (view?.mayBeOn && view.phase !== 'lost')
      throw new Error(`Power down the module before you ${purpose}.`);
    await this.disconnect();
  }
}

export const workspace = new Workspace();
