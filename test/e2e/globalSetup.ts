import { installHost } from '../../dev/host/install';
import { buildAndPack } from '../../dev/host/package';

export default async function globalSetup() {
	await installHost();
	process.env.ZIPNOVA_TARBALL = (await buildAndPack()).path;
}
