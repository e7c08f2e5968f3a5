export type { DomainProps, RetentionProps, SeatlineProps, ThrottleProps } from './props.ts';
export { Seatline, type UploadScope } from './seatline.ts';
