/** TLS on a user's connection. */
import { X509Certificate } from 'node:crypto';
import { TLS_ERRORS } from '../../net/tls-transport.ts';
import type { TlsFacts } from '../../net/tls-transport.ts';
import { makeCallback } from '../../runtime/callback.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import type { Value } from '../../values/value.ts';
import type { User } from '../../world/users/user.ts';
import type { World } from '../../world/world.ts';

/** OpenSSL's numbers for the results of a verification, by the names that Node.js gives them. */
const VERIFY_RESULTS = new Map([
  ['UNABLE_TO_GET_ISSUER_CERT', 2],
  ['UNABLE_TO_GET_CRL', 3],
  ['CERT_SIGNATURE_FAILURE', 7],
  ['CRL_SIGNATURE_FAILURE', 8],
  ['CERT_NOT_YET_VALID', 9],
  ['CERT_HAS_EXPIRED', 10],
  ['CRL_NOT_YET_VALID', 11],
  ['CRL_HAS_EXPIRED', 12],
  ['DEPTH_ZERO_SELF_SIGNED_CERT', 18],
  ['SELF_SIGNED_CERT_IN_CHAIN', 19],
  ['UNABLE_TO_GET_ISSUER_CERT_LOCALLY', 20],
  ['UNABLE_TO_VERIFY_LEAF_SIGNATURE', 21],
  ['CERT_CHAIN_TOO_LONG', 22],
  ['CERT_REVOKED', 23],
  ['PATH_LENGTH_EXCEEDED', 25],
  ['INVALID_PURPOSE', 26],
  ['CERT_UNTRUSTED', 27],
  ['CERT_REJECTED', 28],
]);
const VERIFY_UNSPECIFIED = 1;

/** The number and the long name of the usual parts of a subject. */
const SUBJECT_PARTS = new Map([
  ['CN', ['2.5.4.3', 'commonName']],
  ['serialNumber', ['2.5.4.5', 'serialNumber']],
  ['C', ['2.5.4.6', 'countryName']],
  ['L', ['2.5.4.7', 'localityName']],
  ['ST', ['2.5.4.8', 'stateOrProvinceName']],
  ['O', ['2.5.4.10', 'organizationName']],
  ['OU', ['2.5.4.11', 'organizationalUnitName']],
  ['emailAddress', ['1.2.840.113549.1.9.1', 'emailAddress']],
  ['DC', ['0.9.2342.19200300.100.1.25', 'domainComponent']],
]);

function subjectOf(certificate: X509Certificate): Value[] {
  return Object.entries(certificate.toLegacyObject().subject ?? {}).flatMap(([name, values]) =>
    [values as string | string[]]
      .flat()
      .flatMap((value) => [...(SUBJECT_PARTS.get(name) ?? [name, name]), value]),
  );
}

/** Node.js quotes a name that holds a comma, so that it cannot pass for two. */
function extensionsOf({ subjectAltName }: X509Certificate): Value[] {
  if (!subjectAltName) return [];
  const names = [...subjectAltName.matchAll(/([^:, ][^:,]*):("(?:[^"\\]|\\.)*"|[^,]*)/g)].flatMap(
    ([, kind, value]) => [
      0,
      kind === 'DNS' ? 'dNSName' : kind,
      value[0] === '"' ? String(JSON.parse(value)) : value,
    ],
  );
  return ['2.5.29.17', 'X509v3 Subject Alternative Name', names];
}

export function tlsEfuns(world: World): EfunDeclaration[] {
  const { users } = world;
  const userOf = (object: LpcObject, efun: string): User =>
    users.userOf(object) ?? raise(`Bad arg 1 to ${efun}(): object not interactive.`);
  const factsOf = (user: User | undefined): TlsFacts | undefined =>
    user?.connection.tls?.state === 'secure' ? user.connection.tls.facts : undefined;
  return [
    {
      signature: 'int tls_available()',
      doc: 'Gives 1, since TLS is built in. To be the server of a connection, the driver also needs a key.',
      run: () => 1,
    },
    {
      signature: 'int tls_init_connection(object ob = this_object, string|closure fun?, mixed extra...)',
      doc: 'Starts TLS on a connection. Gives 1 while the handshake runs, or a negative error. When it is decided, fun gets 0 or an error, the object and the extra arguments.',
      run(object: LpcObject, fun?: string | Closure, ...rest: Value[]) {
        const user = userOf(object, 'tls_init_connection');
        if (user.isHandshaking || factsOf(user))
          raise('tls_init_connection(): Interactive already has a secure connection.');
        const { self } = vm;
        const callback = fun && makeCallback({ efun: 'tls_init_connection', position: 2 }, fun, rest);
        const onDone = (result: number): unknown =>
          callback && vm.as(self, () => callback.call([result, user.object]));
        return users.tls.start(user, callback ? onDone : undefined);
      },
    },
    {
      signature: 'void tls_deinit_connection(object ob = this_object)',
      doc: 'Ends TLS on a connection, which goes on without encryption.',
      run: (object: LpcObject) => userOf(object, 'tls_deinit_connection').connection.stopTls(),
    },
    {
      signature: 'int tls_query_connection_state(object ob = this_object)',
      doc: 'Gives 1 if the connection is secured by TLS, -1 during the handshake, and otherwise 0.',
      run(object: LpcObject) {
        const user = users.userOf(object);
        return user?.isHandshaking ? -1 : factsOf(user) !== undefined;
      },
    },
    {
      signature: 'mixed *tls_query_connection_info(object ob = this_object)',
      doc: 'The names of the cipher and the protocol of a secured connection, at TLS_CIPHER and TLS_PROT; 0 for other connections.',
      run(object: LpcObject) {
        const facts = factsOf(users.userOf(object));
        return facts && [facts.cipher ?? 0, 0, 0, 0, facts.protocol ?? 0];
      },
    },
    {
      signature: 'mixed *tls_check_certificate(object ob = this_object, int extra = 0)',
      doc: "Describes the peer's certificate: OpenSSL's verdict (0 if it is trusted), its subject as triples of number, name and value, and with extra its alternative names. Gives 0 if the peer showed none.",
      run(object: LpcObject, extra: Value) {
        const facts =
          factsOf(userOf(object, 'tls_check_certificate')) ??
          raise("tls_check_certificate(): object doesn't have a secure connection.");
        const verdict = facts.distrust ? (VERIFY_RESULTS.get(facts.distrust) ?? VERIFY_UNSPECIFIED) : 0;
        const certificate = facts.certificate && new X509Certificate(facts.certificate);
        return (
          certificate && [
            verdict,
            subjectOf(certificate),
            ...(extra === 0 ? [] : [extensionsOf(certificate)]),
          ]
        );
      },
    },
    {
      signature: 'string tls_error(number code)',
      doc: 'Describes a result of tls_init_connection().',
      run: (code: number) => TLS_ERRORS.get(code) ?? `unknown TLS error ${code}`,
    },
    {
      signature: 'void tls_refresh_certs()',
      doc: 'Reads the keys, certificates and revocation lists again. If no key is usable, the old ones stay.',
      run: () => users.network.certificates.reload(),
    },
  ];
}
