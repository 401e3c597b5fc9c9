// What scripts/assemble_site.mjs writes about one build.

export const packedBytes: number;
export const unpackedBytes: number;
export const languages: string[];
