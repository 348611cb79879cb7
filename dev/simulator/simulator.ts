import type { Delivery } from './domain/deliveries';
import type { Tokens } from './domain/grants';
import type { ShipmentOverrides } from './domain/seeding';
import type { Fault, FaultRule, LoggedRequest } from './http/faults';
import type { Account, Origin, Shipment, State, Webhook } from './records';
import type { Settings } from './settings';

export interface Simulator {
	/** `http://127.0.0.1:PORT`, without `/v2`. */
	url: string;
	settings: Settings;
	state: State;
	/** Every request in arrival order, the OAuth ones included. */
	requests: LoggedRequest[];
	peakInFlight: number;
	deliveries: Delivery[];

	/** A grant without the browser. It has every scope unless told otherwise. */
	issueTokens(scopes?: string[]): Tokens;
	expireAccessTokens(): void;
	revokeRefreshTokens(): void;

	addAccount(overrides?: Partial<Account>): Account;
	addOrigin(overrides?: Partial<Origin>): Origin;
	/** Stores a shipment that is ready for its label. Spends no balance and sends no webhook. */
	addShipment(overrides?: ShipmentOverrides): Shipment;
	addWebhook(overrides?: Partial<Webhook>): Webhook;

	/** Resolves once the `status` and `shipment` webhooks are answered. */
	setStatus(shipmentId: number, code: string): Promise<void>;
	/** Delivers to every subscriber of the topic, whatever its account. */
	emit(topic: string, data: object): Promise<void>;

	/** Asks the rule about each request on arrival. Returns a function that removes the rule. */
	intercept(rule: FaultRule): () => void;
	/** `route` is an exact method and path, such as `POST /v2/shipments`. */
	failNext(route: string, fault: Fault, times?: number): void;

	/** Starts over on the same port. Settings that are not given return to their defaults. */
	reset(settings?: Partial<Settings>): void;
	close(): Promise<void>;
}
