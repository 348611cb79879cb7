import { asJson, asRows } from '../../nodes/Zipnova/values/json';
import { main } from '../processes';
import { assumptionsFor } from './assumptions';
import { Probe } from './probe';

async function accountToCheck(probe: Probe): Promise<number> {
	const { status, body } = await probe.read('/accounts');
	if (status === 202)
		throw new Error(
			"Zipnova's firewall stopped the request. Ask Zipnova to allow this IP address.",
		);
	if (status !== 200)
		throw new Error(`Zipnova answered HTTP ${status}. Check the credentials and the country.`);

	const ids = asRows(asJson(body).data).map(({ id }) => Number(id));
	const id = Number(process.env.ZIPNOVA_ACCOUNT_ID) || (ids.length === 1 && ids[0]);
	if (id) return id;
	throw new Error(
		`The credentials reach ${ids.length} accounts. Choose one with ZIPNOVA_ACCOUNT_ID.`,
	);
}

main(async () => {
	const probe = new Probe(process.env);
	for (const [claim, check] of await assumptionsFor(probe, await accountToCheck(probe))) {
		const verdict = await Promise.resolve()
			.then(check)
			.catch((error: Error) => error);
		if (verdict === true) {
			console.log(`held     ${claim}`);
		} else if (verdict && 'skipped' in verdict) {
			console.log(`skipped  ${claim} (${verdict.skipped})`);
		} else {
			console.log(`FAILED   ${claim}${verdict ? ` (${verdict.message})` : ''}`);
			process.exitCode = 1;
		}
	}
});
