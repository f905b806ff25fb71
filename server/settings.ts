/** How this process was told to run, from flags and the environment. */
export interface Settings {
  host: string;
  port: number;
  /** Absolute. The demo has one of its own. */
  dataDir: string;
  demo: boolean;
  /** Replaces the embedded database. */
  databaseUrl?: string;
  /** The address that people use, where it differs from the one we listen on. No trailing slash. */
  publicUrl?: string;
  logLevel: string;
  /** The first administrator, for unattended set-up. */
  admin?: { email: string; password: string; token?: string };
}
