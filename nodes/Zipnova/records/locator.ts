import { isJson } from '../values/json';

/** A resource locator's choice. Workflows written by hand or by a model may give a bare ID. */
export function readLocator(parameter: unknown): { mode: unknown; value: unknown } {
	return isJson(parameter)
		? { mode: parameter.mode, value: parameter.value }
		: { mode: 'id', value: parameter };
}
