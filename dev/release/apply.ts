import { ROOT } from '../paths';
import { main } from '../processes';
import { applyReleaseForm } from './form';

main(async () => {
	const [name, email, repository] = process.argv.slice(2);
	if (!name || !email?.includes('@') || !repository?.startsWith('https://')) {
		throw new Error(
			'Usage: npm run release:form -- "NAME" EMAIL https://github.com/OWNER/REPOSITORY',
		);
	}
	applyReleaseForm(ROOT, { name, email, repository: repository.replace(/(\.git|\/)$/, '') });
	console.log('package.json is in its release form. Commit it on a release branch, not on main.');
});
