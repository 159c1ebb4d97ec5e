export const clockTime = (time: number): string => new Date(time).toTimeString().slice(0, 8);

export const preciseTime = (time: number): string =>
  `${clockTime(time)}.${String(Math.floor(time % 1000)).padStart(3, '0')}`;

export const dateAndTime = (time: number, clock = clockTime): string =>
  `${new Date(time).toLocaleDateString()} ${clock(time)}`;

/** Seconds since `origin`, such as "+0.031". */
export const offsetTime = (time: number, origin: number): string =>
  `+${(Math.max(0, time - origin) / 1000).toFixed(3)}`;
