// The least that Fastify and the plain driver can do for a to-do page and an approval: no sign-in, rules or log.
import Fastify from 'fastify';
import { mongo } from 'mongoose';
import { ROW } from '../../services/work-orders/src/lists/rows.ts';

const client = new mongo.MongoClient(process.env.MONGODB_URI!, { writeConcern: { w: 'majority', journal: true } });
const orders = client.db(process.env.DATABASE).collection<{ _id: string; revision: number }>('orders');
const app = Fastify();

app.get('/todo', async ({ query }) => {
  const position = { $gte: 0, $lt: Number.MAX_SAFE_INTEGER };
  const filter = { tags: { $in: query.tags.split(',') }, rank: { $in: [0, 1, 2] }, position };
  const items = await orders
    .find(filter, { hint: 'tags', sort: { position: -1 }, limit: 20, projection: ROW })
    .toArray();
  return { items, total: await orders.countDocuments(filter, { hint: 'tags', limit: 1001 }) };
});

app.post('/approve/:id', async ({ params: { id }, body }, reply) => {
  const order = (await orders.findOne({ _id: id }))!;
  const entry = { at: new Date().toISOString(), action: body.action };
  const change = { $set: { revision: order.revision + 1, updatedAt: entry.at }, $push: { history: entry } };
  const { matchedCount } = await orders.updateOne({ _id: id, revision: order.revision }, change);
  return reply.code(matchedCount === 1 ? 200 : 409).send(order);
});

process.send!(await app.listen({ host: '127.0.0.1', port: 0 }));
process.on('disconnect', () => process.exit());
