import { ADMINISTRATOR, NO_ROLE } from './viewer.ts';

export const VIEWER_PATH = '/@orrery/viewer';

const STYLE = `position: fixed; left: 12px; bottom: 12px; z-index: 9999; display: flex; align-items: center; gap: 8px;
  padding: 8px 8px 8px 14px; border-radius: var(--orrery-radius-large); background: var(--orrery-raised);
  box-shadow: var(--orrery-shadow)`;

const SELECT_STYLE = `padding: 4px 6px; border: 1px solid var(--orrery-border-strong); border-radius: var(--orrery-radius);
  background: var(--orrery-surface); color: inherit; font: inherit`;

/** Added to the shell's page. It stands outside the frame, so it is there also for a role that may open nothing. */
export const ROLE_SWITCH = `
<aside style="${STYLE}">
  <label for="view-as"></label>
  <select id="view-as" style="${SELECT_STYLE}"></select>
</aside>
<script type="module">
  import { createHotContext } from '/@vite/client';
  const select = document.getElementById('view-as');
  async function draw() {
    const { roles, viewer } = await (await fetch('${VIEWER_PATH}')).json();
    const say = (en, zh) => (document.documentElement.lang === 'zh-CN' ? zh : en);
    select.labels[0].textContent = say('View as', '预览身份');
    select.replaceChildren(
      new Option(say('Administrator', '管理员'), '${ADMINISTRATOR}'),
      ...roles.map((role) => new Option(role)),
      new Option(say('No role', '无角色'), '${NO_ROLE}'),
    );
    select.value = viewer;
  }
  select.onchange = () => fetch('${VIEWER_PATH}', { method: 'PUT', body: select.value });
  createHotContext('${VIEWER_PATH}').on('orrery:viewer', draw);
  new MutationObserver(draw).observe(document.documentElement, { attributeFilter: ['lang'] });
  draw();
</script>`;
