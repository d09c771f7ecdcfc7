/**
 * The driver's TLS keys, and whom it trusts. Files are read when first needed, and again when one of them
 * has changed. If the new ones are unusable, the old keys stay.
 */
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SecureContextOptions } from 'node:tls';
import type { TlsConfig } from './config.ts';
import { contextOf, loadTls } from './tls-transport.ts';

interface KeyPair {
  readonly key: string;
  readonly cert: string;
  /** SHA-1, in hexadecimal with colons. */
  readonly fingerprint: string;
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Certificates {
  ciphers: string | undefined = undefined;
  private dhParameters: string | undefined = undefined;
  private pairs: KeyPair[] = [];
  private chosen: string | undefined = undefined;
  private trust: Pick<SecureContextOptions, 'ca' | 'crl'> = {};
  private stamp: string | undefined = undefined;
  private cached: SecureContextOptions | undefined = undefined;

  constructor(
    private readonly config: TlsConfig,
    private readonly mudlib: string,
    private readonly report: (message: string) => void,
  ) {}

  /** The fingerprint of the certificate for new connections; undefined if there is none. */
  get fingerprint(): string | undefined {
    return this.current()?.fingerprint;
  }

  /** Whether there are authorities by which a client's certificate could be judged. */
  get hasAuthorities(): boolean {
    return this.trust.ca !== undefined;
  }

  credentials(): SecureContextOptions {
    const pair = this.current();
    return (this.cached ??= this.build(pair));
  }

  /** False if no certificate has the fingerprint. */
  choose(fingerprint: string): boolean {
    this.current();
    const digits = fingerprint.replace(/[\s:]/g, '').toUpperCase();
    const pair = this.pairs.find((known) => known.fingerprint.replaceAll(':', '') === digits);
    if (!pair) return false;
    this.chosen = pair.fingerprint;
    this.cached = undefined;
    return true;
  }

  /** False if OpenSSL can select no cipher from the list. */
  setCiphers(ciphers: string | undefined): boolean {
    if (!this.isAccepted({ ciphers })) return false;
    this.ciphers = ciphers;
    return true;
  }

  /** False if the text holds no usable parameters. */
  setDhParameters(pem: string | undefined): boolean {
    if (pem !== undefined && !(pem.includes('DH PARAMETERS') && this.isAccepted({ dhparam: pem })))
      return false;
    this.dhParameters = pem;
    this.cached = undefined;
    return true;
  }

  private isAccepted(options: SecureContextOptions): boolean {
    this.cached = undefined;
    try {
      loadTls().createSecureContext(options);
      return true;
    } catch {
      return false;
    }
  }

  reload(): void {
    const { key, certificate, keyDirectory, trustFile, trustDirectory, crlFile, crlDirectory } = this.config;
    this.stamp = this.currentStamp();
    this.cached = undefined;
    const ca = this.readBlocks(this.paths(trustFile, trustDirectory), 'CERTIFICATE');
    const crl = this.readBlocks(this.paths(crlFile, crlDirectory), 'X509 CRL');
    this.trust = { ca: ca.length ? ca : undefined, crl: crl.length ? crl : undefined };
    const pairs = [
      ...this.paths(key).map((path) => this.readPair(path, resolve(this.mudlib, certificate))),
      ...this.paths(undefined, keyDirectory).map((path) => this.readPair(path, path)),
    ].filter((pair) => pair !== undefined);
    if (pairs.length > 0) this.pairs = pairs;
  }

  private current(): KeyPair | undefined {
    if (this.stamp !== this.currentStamp()) this.reload();
    return this.pairs.find((pair) => pair.fingerprint === this.chosen) ?? this.pairs[0];
  }

  private build(pair: KeyPair | undefined): SecureContextOptions {
    return {
      ...this.trust,
      key: pair?.key,
      cert: pair?.cert,
      ciphers: this.ciphers,
      dhparam: this.dhParameters,
      honorCipherOrder: true,
      sessionIdContext: 'mudlark',
    };
  }

  private currentStamp(): string {
    const { key, certificate, keyDirectory, trustFile, crlFile, crlDirectory } = this.config;
    return [this.paths(key, keyDirectory), this.paths(certificate), this.paths(trustFile)]
      .flat()
      .concat(this.paths(crlFile, crlDirectory))
      .map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.ctimeMs}`)
      .join();
  }

  /** Those that exist of a file and of the files in a directory. */
  private paths(file: string | undefined, directory?: string): string[] {
    const paths = file === undefined ? [] : [resolve(this.mudlib, file)];
    try {
      if (directory !== undefined) {
        const folder = resolve(this.mudlib, directory);
        for (const name of readdirSync(folder).sort()) paths.push(join(folder, name));
      }
      return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    } catch (error) {
      this.report(`TLS: ${reasonOf(error)}`);
      return [];
    }
  }

  private readBlocks(paths: readonly string[], label: string): string[] {
    const block = new RegExp(`-----BEGIN ${label}-----[^-]+-----END ${label}-----`, 'g');
    return paths.flatMap((path) => {
      try {
        return readFileSync(path, 'latin1').match(block) ?? [];
      } catch (error) {
        this.report(`TLS: ${reasonOf(error)}`);
        return [];
      }
    });
  }

  private readPair(keyPath: string, certificatePath: string): KeyPair | undefined {
    try {
      const passphrase = this.config.password() ?? '';
      const key = createPrivateKey({ key: readFileSync(keyPath), passphrase });
      const cert = this.readBlocks([certificatePath], 'CERTIFICATE').join('\n');
      if (!cert) throw new Error(`there is no certificate in ${certificatePath}`);
      const certificate = new X509Certificate(cert);
      if (!certificate.checkPrivateKey(key)) throw new Error(`it does not belong to ${certificatePath}`);
      const pem = key.export({ type: 'pkcs8', format: 'pem' }).toString();
      const pair = { key: pem, cert, fingerprint: certificate.fingerprint };
      contextOf(this.build(pair));
      return pair;
    } catch (error) {
      this.report(`TLS: cannot use the key ${keyPath}: ${reasonOf(error)}`);
      return undefined;
    }
  }
}
