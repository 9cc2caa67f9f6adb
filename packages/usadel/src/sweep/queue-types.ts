export interface QueueOptions {
  /** The name that a sweep and its workers share. Default: `num-usadel`. */
  queue?: string;
}

export interface QueueWorkerOptions extends QueueOptions {
  /** How many points to solve at once. Default: one for each core. */
  threads?: number;
  /** Seconds without a sign of life, from 0.5 to 3600, after which this worker's points go to others. Default: 30. */
  lease?: number;
  /** Told of trouble that the worker outlasts, such as a lost connection. */
  onError?: (error: Error) => void;
}

export interface QueueWorker {
  /** Takes no more points, finishes those in hand and disconnects. */
  close(): Promise<void>;
}
