import { afterEach, expect, test, vi } from 'vitest';
import { Timer } from '../src/index';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('counts wall and CPU time only while it runs', () => {
  let seconds = 5;
  vi.spyOn(performance, 'now').mockImplementation(() => seconds * 1e3);
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: seconds * 2e5, system: seconds * 5e4 }));
  const timer = new Timer();
  seconds += 2;
  expect(`${timer.stop()}`).toBe('wall 2.000 s, CPU 500.0 ms');
  seconds += 100;
  timer.resume();
  seconds += 1;
  expect([timer.wallSeconds, timer.cpuSeconds]).toEqual([3, 0.75]);
  expect(timer.start().wallSeconds).toBe(0);
});

test('has no CPU time in a runtime without one', () => {
  vi.stubGlobal('process', undefined);
  const timer = new Timer().stop();
  vi.unstubAllGlobals();
  expect(timer.cpuSeconds).toBeUndefined();
  expect(`${timer}`).toMatch(/^wall [\d.]+ m?s$/);
});
