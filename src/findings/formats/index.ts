import { github } from './github.js';
import { junit } from './junit.js';
import { prometheus } from './prometheus.js';
import { sarif } from './sarif.js';

export const FORMATS = { github, sarif, junit, prometheus };
