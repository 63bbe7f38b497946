const form = document.getElementById("sign-in");
let signingIn;

/** Gets a route's JSON, or posts some to it. If the server wants a token, it waits until the user has given one. */
export async function call(route, body) {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const response = await fetch(route, {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: { ...(body && { "Content-Type": "application/json" }), ...(token && { Authorization: `Bearer ${token}` }) },
    }).catch(() => { throw new Error("The server does not answer."); });
    if (response.status !== 401) {
      const answer = await response.json().catch(() => ({}));
      if (!response.ok) throw new Error(answer.detail ?? `The server answered ${response.status}.`);
      return answer;
    }
    if (token === sessionStorage.getItem("token")) await (signingIn ??= signIn(token));
  }
}

function signIn(refused) {
  form.querySelector(".problem").textContent = refused ? "That token was refused." : "";
  form.hidden = false;
  form.elements.token.focus();
  return new Promise(resolve => form.onsubmit = event => {
    event.preventDefault();
    sessionStorage.setItem("token", form.elements.token.value);
    form.reset();
    form.hidden = true;
    signingIn = null;
    resolve();
  });
}
