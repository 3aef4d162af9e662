/** The parts of the shell that only a connection needs. */
export { default as TracePane } from '../trace/TracePane.svelte';
export { default as Alerts } from './Alerts.svelte';
export { default as Instruments } from './Instruments.svelte';
