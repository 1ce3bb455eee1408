import { SHELL_CONTRACT, type HostedApp, type Resource, type Title } from '@orrery/access';
import { releaseId, Releases, type App } from './model.ts';
import { publish } from './publish.ts';

/** One page, which owns every address of the app. Administrators can add further menus in the overlay. */
function menuOf(app: Pick<App, 'module'>, title: Title): Resource {
  const home: Resource = { id: 'home', name: 'home', title, type: 'MN', uri: '/', componentPath: 'hosted' };
  return { id: 'module', name: app.module, title, type: 'MD', children: [home] };
}

/** An address is a release without files, so that a change of address can be rolled back like any other. */
export async function publishAddress(actor: string, app: App, hosted: HostedApp, title?: Title) {
  const live = app.live ? await Releases.findById(releaseId(app._id, app.live), 'resources').lean() : undefined;
  const version = `url-${(await Releases.countDocuments({ app: app._id })) + 1}`;
  const content = {
    manifest: { format: 1 as const, name: app._id, version, contract: SHELL_CONTRACT, entry: '', files: [], views: {} },
    resources: menuOf(app, title ?? live?.resources.title ?? app._id),
    files: new Map<string, Buffer>(),
    hosted,
  };
  return publish(actor, app, content, version);
}
