import { PHONE, field, press } from "./app.js";

export async function issuePasses(desk, site) {
  await field(desk.page, "site").fill(site);
  await press(desk.page, "给已签到的股东发放");
  await desk.saved(/发放/);
}

export async function linkOf(page, name) {
  await press(page, `链接 ${name}`);
  await page.getByLabel(`${name}的链接`).waitFor();
  return field(page, "pass-link").inputValue();
}

export async function onPhone(context, link) {
  const phone = await context.newPage();
  await phone.setViewportSize(PHONE);
  await phone.goto(link);
  return phone;
}
