import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Otherwise n8n-core writes its configuration to the home folder.
process.env.N8N_USER_FOLDER = join(tmpdir(), `zipnova-jest-${process.env.JEST_WORKER_ID}`);
process.env.N8N_LOG_LEVEL = 'silent';

jest.mock('n8n-workflow', () => ({
	...jest.requireActual('n8n-workflow'),
	sleep: jest.requireActual('./clock').sleep,
}));
