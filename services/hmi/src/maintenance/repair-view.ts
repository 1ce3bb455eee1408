import { z } from 'zod';
import { Repair, type RepairDocument } from './model.ts';

export const repairSchema = z
  .object({
    /** The order's own status, or `waiting` until work orders has opened it. */
    status: z.string(),
    orderId: z.string().optional(),
    number: z.string().optional(),
    /** Why work orders could not be asked the last time. It is asked again. */
    fault: z.string().optional(),
  })
  .meta({ id: 'Repair' });

export function repairView({ order, fault }: Pick<RepairDocument, 'order' | 'fault'>): z.infer<typeof repairSchema> {
  return { status: order?.status ?? 'waiting', orderId: order?.id, number: order?.number, fault };
}

export async function repairsById(ids: string[]): Promise<Map<string, z.infer<typeof repairSchema>>> {
  const repairs = await Repair.find({ _id: { $in: ids } }).lean();
  return new Map(repairs.map((repair) => [repair._id, repairView(repair)]));
}
