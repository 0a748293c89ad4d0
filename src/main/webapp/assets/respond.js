// Sends the authorization response on. Without script, the page's button does.
document.querySelector("form")?.submit();
