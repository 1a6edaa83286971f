// Fetches the page again every second and shows it if it has changed, for as long as it is marked live.
(async () => {
  const notice = document.getElementById("offline");
  let main = document.querySelector("main");
  while (main.hasAttribute("data-live")) {
    await new Promise(resolve => setTimeout(resolve, 1000));
    if (document.hidden || !getSelection().isCollapsed) continue;

    // The address is rebuilt because fetch refuses one that holds a user name and password.
    const text = await fetch(location.origin + location.pathname + location.search).then(reply => reply.text(), () => "");
    const fresh = new DOMParser().parseFromString(text, "text/html").querySelector("main");
    notice.hidden = fresh !== null;
    if (fresh === null || fresh.isEqualNode(main)) continue;

    const focused = main.contains(document.activeElement) && document.activeElement.href;
    main.replaceWith(fresh);
    main = fresh;
    [...main.querySelectorAll("a")].find(link => link.href === focused)?.focus({ preventScroll: true });
  }
})();
