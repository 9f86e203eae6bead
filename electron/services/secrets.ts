import { ProblemError } from '../../shared/problem';

/** The system's own encryption, which only the window's process can reach. */
export interface SystemCipher {
  isAvailable(): boolean;
  encrypt(text: string): Buffer;
  decrypt(bytes: Buffer): string;
}

const PLAIN = 'plain:';
const ENCRYPTED = 'system:';

/** Turns passwords into text for the store, encrypted wherever the system can. */
export class SecretBox {
  constructor(private readonly cipher?: SystemCipher) {}

  /** When false, the user must be told that secrets are stored readable. */
  get encrypts(): boolean {
    return this.cipher?.isAvailable() ?? false;
  }

  static isReadable(sealed: string): boolean {
    return sealed.startsWith(PLAIN);
  }

  seal(secret: string): string {
    return this.cipher?.isAvailable()
      ? ENCRYPTED + this.cipher.encrypt(secret).toString('base64')
      : PLAIN + secret;
  }

  open(sealed: string): string {
    if (sealed.startsWith(PLAIN)) return sealed.slice(PLAIN.length);
    try {
      if (!this.cipher) throw new Error("The system's encryption is not reachable from the command line");
      return this.cipher.decrypt(Buffer.from(sealed.slice(ENCRYPTED.length), 'base64'));
    } catch (cause) {
      throw new ProblemError(
        {
          code: 'secret-locked',
          message: 'This password is encrypted for one user of one computer, and cannot be opened here.',
          nextStep:
            "Open it in the studio's window, as the user who saved it, with the system's keyring unlocked.",
        },
        { cause },
      );
    }
  }
}
