import { getShipment } from '../../../records/shipments';
import { stageOfShipment } from '../../../shipping/stages';
import { mapConcurrently } from '../../../transport/concurrency';
import { messageOf } from '../../../values/errors';
import { asText } from '../../../values/json';
import { type Download, pathOf } from './download';

const SETTING_IS_OFF =
	"A download releases a shipment only if its origin has 'Ready to Ship on Download' (automatic_status_change) on. Switch it on with Origin > Update, or release it in Zipnova's panel.";

const isWaiting = (status: unknown) => status === 'new' || status === 'documentation_ready';

interface Outcome {
	isReleased: boolean;
	/** What a person must be told, in words that fit any number of shipments. */
	trouble?: string;
}

/** Zipnova has no route for this: a download without `no_status_change` releases, or does nothing. */
async function releaseOne(download: Download): Promise<Outcome> {
	const { id, item, shipment } = download;
	if (shipment.status && !isWaiting(shipment.status)) {
		return { isReleased: shipment.status === 'ready_to_ship' };
	}
	// A request that fails may still have released it, so the status decides.
	const fault = await item.client.send({ path: pathOf(id, download) }).then(() => '', messageOf);
	try {
		const after = await getShipment(item.client, id);
		if (isWaiting(after.status)) {
			return { isReleased: false, trouble: `not released. ${fault || SETTING_IS_OFF}` };
		}
		if (stageOfShipment(after) !== 'cancelled') return { isReleased: true };
		return { isReleased: false, trouble: `${asText(after.status)} meanwhile. Do not send it.` };
	} catch (error) {
		const trouble = `perhaps not released, as the status could not be read. ${messageOf(error)}`;
		return { isReleased: false, trouble };
	}
}

/**
 * Releases those that ask for it. Call it only when their files are sure to reach the output: it
 * never throws, so no parcel is collected without its label.
 */
export async function release(
	downloads: Download[],
): Promise<{ releasedIds: number[]; warnings: string[] }> {
	const asked = downloads.filter(({ releases }) => releases);
	const outcomes = await mapConcurrently(
		asked.length,
		downloads[0].item.client.concurrency,
		async (at) => ({ id: asked[at].id, ...(await releaseOne(asked[at])) }),
	);
	const idsOf = (isWanted: (outcome: Outcome) => boolean) =>
		outcomes.filter(isWanted).map(({ id }) => id);
	const warnings = [...new Set(outcomes.flatMap(({ trouble }) => trouble ?? []))].map((trouble) => {
		const ids = idsOf((outcome) => outcome.trouble === trouble);
		return `${ids.length > 1 ? 'Shipments' : 'Shipment'} ${ids.join(', ')}: ${trouble}`;
	});
	return { releasedIds: idsOf(({ isReleased }) => isReleased), warnings };
}
