export { default } from '@num/config/vitest';
