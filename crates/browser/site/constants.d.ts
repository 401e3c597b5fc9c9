declare const ASSETS: string;
declare const FILES: string[];
