import { Can, usePortal } from '@orrery/sdk/react';
import { Button, Input, Modal, Select, Space } from 'antd';
import { useState } from 'react';
import { Link, useLocation, useParams, useSearchParams } from 'react-router-dom';

export default function Form() {
  const { pathname, search } = useLocation();
  const [, setSearch] = useSearchParams();
  const [asking, setAsking] = useState(false);
  return (
    <div className="orrery-card">
      <h1>
        Kitchen at {pathname + search} {useParams().id}
      </h1>
      <p>Speaking {usePortal().language}</p>
      <Input aria-label="Ingredient" />
      <Space wrap>
        <Select aria-label="Course" options={[{ value: 'Starter' }]} style={{ width: 120 }} />
        <Can permission="create">
          <Button type="primary">Cook</Button>
        </Can>
        <Can permission="create" disable>
          <Button>Bake</Button>
        </Can>
        <Button onClick={() => setAsking(true)}>Taste</Button>
        <Button onClick={() => setSearch({ hot: 'yes' })}>Heat</Button>
        <Link to="/recipe/soup">Soup</Link>
      </Space>
      <Modal title="A tasting" open={asking} onCancel={() => setAsking(false)} />
    </div>
  );
}
