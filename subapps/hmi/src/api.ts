import { createClient } from '@orrery/sdk';
import type { components, paths } from './generated/api.ts';

export const api = createClient<paths>();

type Schemas = components['schemas'];
export type Alarm = Schemas['Alarm'];
export type AlarmRule = Schemas['AlarmRule'];
export type AlarmSummary = Schemas['AlarmSummary'];
export type Command = Schemas['Command'];
export type Credentials = Schemas['StationCredentials'];
export type Evaluation = Schemas['Evaluation'];
export type Live = Schemas['Live'];
export type LogEntry = Schemas['LogEntry'];
export type ModelVersion = Schemas['ModelVersion'];
export type Plan = Schemas['Plan'];
export type Repair = Schemas['Repair'];
export type RepairEntry = Schemas['RepairEntry'];
export type Result = Schemas['Result'];
export type Run = Schemas['Run'];
export type RunCharts = Schemas['RunCharts'];
export type Scores = Schemas['Scores'];
export type Station = Schemas['Station'];
export type Deployment = Station['deployments'][number];
