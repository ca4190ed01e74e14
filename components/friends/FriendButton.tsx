/** Where the controls put the button that adds or removes a friend. */
export function FriendButton({ personId }: { personId: number; action?: unknown }) {
  return <span data-slot="friend" data-person={personId} />;
}
