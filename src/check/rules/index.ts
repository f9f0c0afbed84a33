/** The list of rules. To add one, write its file, name it here, and run `npm run generate`. */
import { UNMET } from '../../audit/rules.js';
import { BROKEN_SNAPSHOT } from '../../findings/broken-snapshot.js';
import type { RuleDescription } from '../../findings/description.js';
import type { Rule } from '../rule.js';
import { adjustedValue } from './adjusted-value.js';
import { badSuppression } from './bad-suppression.js';
import { badValue } from './bad-value.js';
import { coupled } from './coupled-keys.js';
import { dottedInterface } from './dotted-interface.js';
import { doubtfulValue } from './doubtful-value.js';
import { duplicate } from './duplicate.js';
import { encoding } from './encoding.js';
import { hostNamespace } from './host-namespace.js';
import { imageBuild } from './image-build.js';
import { harmfulValue } from './harmful-value.js';
import { lateModule } from './late-module.js';
import { loaderMismatch } from './loader-mismatch.js';
import { lowersLimit } from './lowers-limit.js';
import { missingInterface } from './missing-interface.js';
import { missingModule } from './missing-module.js';
import { neverRead } from './never-read.js';
import { nonStringValue } from './non-string-value.js';
import { noEffect } from './no-effect.js';
import { notEvaluated } from './not-evaluated.js';
import { notNamespaced } from './not-namespaced.js';
import { octal } from './octal.js';
import { oneWay } from './one-way.js';
import { outOfOrder } from './out-of-order.js';
import { overridden } from './overridden.js';
import { readOnly } from './read-only.js';
import { strayQuotes } from './stray-quotes.js';
import { surplusFields } from './surplus-fields.js';
import { syntax } from './syntax.js';
import { trailingComment } from './trailing-comment.js';
import { undone } from './undone.js';
import { unknownKey } from './unknown-key.js';
import { unmatchedGlob } from './unmatched-glob.js';
import { unreadable } from './unreadable.js';
import { unsafeSysctl } from './unsafe-sysctl.js';

/** Findings on one line come in this order, and `--fix` takes the first that it can. */
export const RULES: readonly Rule[] = [
  unreadable,
  neverRead,
  encoding,
  syntax,
  notEvaluated,
  dottedInterface,
  unknownKey,
  missingModule,
  lateModule,
  missingInterface,
  readOnly,
  unmatchedGlob,
  strayQuotes,
  trailingComment,
  badValue,
  octal,
  surplusFields,
  adjustedValue,
  doubtfulValue,
  harmfulValue,
  oneWay,
  overridden,
  duplicate,
  coupled,
  undone,
  noEffect,
  outOfOrder,
  lowersLimit,
  loaderMismatch,
  notNamespaced,
  hostNamespace,
  nonStringValue,
  unsafeSysctl,
  imageBuild,
  // A hardening file can be a policy too, with its waivers.
  badSuppression(() => [...RULES, UNMET]),
];

/** Everything that `check` can report. */
export const CHECK_RULES: readonly RuleDescription[] = [...RULES, BROKEN_SNAPSHOT];
