import { Store, type Tracked } from '../records/store.ts';

export interface Post extends Tracked {
  name: string;
}

export const posts = new Store<Post>({
  kind: 'post',
  chinese: '岗位',
  fields: { name: String },
  describe: ({ name }) => ({ name }),
});
