/** TLS as the mudlib steers it: starting it on a connection, and the DC_TLS_ settings. */
import { isIP } from 'node:net';
import { DC_TLS_CERTIFICATE, DC_TLS_CIPHERLIST } from '../../constants/configuration.ts';
import type { Certificates } from '../../net/certificates.ts';
import type { NetConfig } from '../../net/config.ts';
import { TLS_NO_CERTIFICATE } from '../../net/tls-transport.ts';
import { raise } from '../../values/error.ts';
import { kindOf } from '../../values/type-of.ts';
import type { Value } from '../../values/value.ts';
import type { User } from './user.ts';

/** What `tls_init_connection()` gives while the handshake runs. */
const IN_PROGRESS = 1;

export class TlsControl {
  constructor(
    private readonly config: Pick<NetConfig, 'handshakeSeconds'>,
    private readonly certificates: Certificates,
  ) {}

  /** We are the client on a connection that `net_connect()` made, and the server on all others. */
  start(user: User, onDone: ((result: number) => void) | undefined): number {
    const { certificates } = this;
    const isServer = user.connection.peer.kind !== 'outgoing';
    if (isServer && certificates.fingerprint === undefined) return TLS_NO_CERTIFICATE;
    user.afterHandshake = onDone && ((result) => user.respond(() => onDone(result)));
    user.connection.startTls({
      credentials: certificates.credentials(),
      isServer,
      wantsCertificate: certificates.hasAuthorities,
      serverName: isIP(user.hostName ?? '') ? undefined : user.hostName,
      handshakeSeconds: this.config.handshakeSeconds,
      onHandshake(result) {
        const { afterHandshake } = user;
        user.afterHandshake = undefined;
        if (user.state === 'present') afterHandshake?.(result);
      },
    });
    return IN_PROGRESS;
  }

  /** For `configure_driver()`. */
  configure(what: number, value: Value): void {
    const { certificates } = this;
    if (typeof value !== 'string' && (value !== 0 || what === DC_TLS_CERTIFICATE))
      raise(`Bad arg 2 to configure_driver(): got '${kindOf(value)}', expected 'string'.`);
    const text = value === 0 ? undefined : value;
    if (what === DC_TLS_CERTIFICATE) {
      if (!certificates.choose(text ?? '')) raise('Certificate not found.');
    } else if (what === DC_TLS_CIPHERLIST) {
      if (!certificates.setCiphers(text)) raise('Cipher list could not be set.');
    } else if (!certificates.setDhParameters(text)) {
      raise('Diffie-Hellman parameters could not be imported.');
    }
  }

  /** For `driver_info()`. */
  setting(what: number): Value {
    if (what === DC_TLS_CERTIFICATE) return this.certificates.fingerprint ?? 0;
    return (what === DC_TLS_CIPHERLIST && this.certificates.ciphers) || 0;
  }
}
