/** Made at build time from public/examples/, by vite.config.ts. */
declare module 'virtual:examples' {
  export const examples: readonly {
    readonly file: string;
    readonly name: string;
    readonly description?: string;
    readonly lesson?: { readonly topic: string; readonly number: number };
  }[];
}
