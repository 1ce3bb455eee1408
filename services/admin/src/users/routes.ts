import { listOf, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { listUsers, userQuery } from './list.ts';
import { createUser, deleteUser, editUser, resetPassword, resetTwoStep, setRoles } from './manage.ts';
import { users } from './model.ts';
import {
  newUserSchema,
  passwordResetSchema,
  userRolesSchema,
  showUser,
  userEditSchema,
  usernameParams as params,
  userSchema,
} from './schemas.ts';
import { isInReach } from './visibility.ts';

export function userRoutes(api: Api): void {
  api.get(
    '/users',
    {
      config: { permission: codes.systemPrincipal },
      schema: { summary: 'List users', querystring: userQuery, response: { 200: listOf(userSchema) } },
    },
    (request) => listUsers(request, request.query),
  );

  api.post(
    '/users',
    {
      config: { permission: codes.systemPrincipalCreate },
      schema: { summary: 'Create a user', body: newUserSchema, response: { 201: userSchema } },
    },
    async (request, reply) => reply.code(201).send(showUser(await createUser(request, request.body))),
  );

  api.get(
    '/users/:username',
    {
      config: { permission: codes.systemPrincipal },
      schema: { summary: 'Read a user', params, response: { 200: userSchema } },
    },
    async (request) => {
      const user = await users.get(request.params.username);
      return isInReach(request, user) ? showUser(user) : users.absent(user._id);
    },
  );

  api.patch(
    '/users/:username',
    {
      config: { permission: codes.systemPrincipalEdit },
      schema: {
        summary: 'Edit, disable or enable a user',
        params,
        body: userEditSchema,
        response: { 200: userSchema },
      },
    },
    async (request) => showUser(await editUser(request, request.params.username, request.body)),
  );

  api.delete(
    '/users/:username',
    {
      config: { permission: codes.systemPrincipalDelete },
      schema: { summary: 'Delete a user', params, response: { 204: z.undefined() } },
    },
    async (request, reply) => {
      await deleteUser(request, request.params.username);
      return reply.code(204).send(undefined);
    },
  );

  api.put(
    '/users/:username/roles',
    {
      config: { permission: codes.systemPrincipalSetRole },
      schema: {
        summary: "Set a user's roles",
        params,
        body: userRolesSchema,
        response: { 200: userSchema },
      },
    },
    async (request) => showUser(await setRoles(request, request.params.username, request.body)),
  );

  api.put(
    '/users/:username/password',
    {
      config: { permission: codes.systemPrincipalResetPwd },
      schema: {
        summary: "Reset a user's password, which ends their sign-ins",
        params,
        body: passwordResetSchema,
        response: { 200: userSchema },
      },
    },
    async (request) => showUser(await resetPassword(request, request.params.username, request.body)),
  );

  api.delete(
    '/users/:username/two-step',
    {
      config: { permission: codes.systemPrincipalResetPwd },
      schema: {
        summary: "Turn off a user's one-time codes, as after a lost phone",
        params,
        response: { 200: userSchema },
      },
    },
    async (request) => showUser(await resetTwoStep(request, request.params.username)),
  );
}
