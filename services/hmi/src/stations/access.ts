import { z } from 'zod';
import { codes } from '../generated/codes.ts';

/** Every page of the panel shows stations, and a button's grant includes its page. */
export const SEES_STATIONS = [
  codes.detection,
  codes.wall,
  codes.alarms,
  codes.runs,
  codes.equipment,
  codes.models,
  codes.maintenance,
];

export const stationParams = z.object({ key: z.string().max(100) });
