export { readTunedProfile } from './tuned/profile.js';
export { isTunedProfile } from './tuned/sections.js';
