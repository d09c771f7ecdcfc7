/** The local time with which a line of the log begins. */
export function logStamp(milliseconds: number): string {
  const now = new Date(milliseconds);
  const [month, day, ...time] = [
    now.getMonth() + 1,
    now.getDate(),
    now.getHours(),
    now.getMinutes(),
    now.getSeconds(),
  ].map((part) => String(part).padStart(2, '0'));
  return `${now.getFullYear()}.${month}.${day} ${time.join(':')}`;
}
