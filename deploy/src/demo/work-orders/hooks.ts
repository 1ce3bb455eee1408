const script = `"""Names the account that an access request asks for. A real one would create it too."""
import json
import sys

order = json.load(sys.stdin)["order"]
form = order["data"]
account = f"{form['system']}-{order['creator']}" + ("-admin" if form.get("privileged") else "")

print(f"{order['number']}: {account}")
# The last line is the result.
print(json.dumps({"data": {"account": account}, "comment": account}))
`;

export const ACCOUNT_HOOK = {
  key: 'create-account',
  name: { en: 'Create an account', 'zh-CN': '开通账号' },
  kind: 'python',
  script,
  retries: 2,
};
