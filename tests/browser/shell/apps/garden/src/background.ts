import { defineBackground, portal } from '@orrery/sdk';

export default defineBackground(() => {
  function show(read: boolean) {
    portal.setBadge(`${portal.app.module}:notes`, read ? 0 : 3);
    portal.setNotifications({
      items: [
        {
          id: 'frost',
          title: 'Frost tonight',
          text: 'Cover <b>the fig</b>',
          at: '2026-01-05T18:00:00Z',
          to: '/plant/fig',
          read,
        },
      ],
      onRead: () => show(true),
    });
  }
  show(false);
});
