catalogue! { MAIL:
    MAIL_LINK_FALLBACK = "If the button does not work, copy this address into your browser:";
    MAIL_NOT_YOU = "If this was not you, reset your password now and contact support.";
    MAIL_RESET_BUTTON = "RESET MY PASSWORD";

    MAIL_MAGIC_LINK_SUBJECT = "Your Login Link - {site}";
    MAIL_MAGIC_LINK_BODY = "Click the button below to log in to your account. This link expires in {time}.";
    MAIL_MAGIC_LINK_BUTTON = "LOG IN TO MY ACCOUNT";
    MAIL_MAGIC_LINK_CODE = "Or enter this code on the page where you asked for the link. Never give it to anyone else.";
    MAIL_MAGIC_LINK_FOOTER = "If you didn't request this login, ignore this email.";

    MAIL_VERIFY_SUBJECT = "Verify Your Email - {site}";
    MAIL_VERIFY_BODY = "Confirm this address to finish signing up. This link expires in {time}.";
    MAIL_VERIFY_BUTTON = "VERIFY MY EMAIL";
    MAIL_VERIFY_FOOTER = "If you didn't sign up, ignore this email.";

    MAIL_TAKEN_SUBJECT = "You Already Have an Account - {site}";
    MAIL_TAKEN_BODY = "Someone tried to sign up with this address, which has an account already. If it was you, log in instead.";
    MAIL_TAKEN_BUTTON = "LOG IN";
    MAIL_TAKEN_FOOTER = "If it was not you, ignore this email. Your account has not changed.";

    MAIL_RECOVERY_SUBJECT = "Reset Your Password - {site}";
    MAIL_RECOVERY_BODY = "Enter this code to choose a new password, or use the button below. Both expire in {time}.";
    MAIL_TEMPORARY_BODY = "Log in once with this temporary password, or use the button below to choose a new one. Both expire in {time}.";
    MAIL_RECOVERY_FOOTER = "If you didn't ask for this, ignore this email. Your password has not changed.";

    MAIL_LOCK_SUBJECT = "Security Alert: Account Locked - {site}";
    MAIL_LOCK_BODY = "Your account was locked after too many failed login attempts. The last one came from {ip}.";
    MAIL_LOCK_FOOTER = "If it was not you, someone may be guessing your password.";
    MAIL_LOCK_ADMIN_FOOTER = "Only an administrator can unlock it. If it was not you, someone may be guessing your password.";

    MAIL_NEW_DEVICE_SUBJECT = "Login From a New Device - {site}";
    MAIL_NEW_DEVICE_BODY = "Someone logged in to your account from a browser that it has not used before.";
    MAIL_NEW_DEVICE_WHEN = "When: {time}";
    MAIL_NEW_DEVICE_BROWSER = "Browser: {device}";
    MAIL_NEW_DEVICE_ADDRESS = "IP address: {ip}";
    MAIL_NEW_DEVICE_BUTTON = "This was not me";
    MAIL_NEW_DEVICE_FOOTER = "If it was you, there is nothing to do. This link expires in {time}.";

    MAIL_PASSWORD_CHANGED_SUBJECT = "Your Password Was Changed - {site}";
    MAIL_PASSWORD_CHANGED_BODY = "The password of your account was changed just now, from {ip}.";
    MAIL_WAYS_IN_REMAIN = "These ways of logging in remain: {names}. Remove any that is not yours on your profile, or contact support.";

    MAIL_EMAIL_CONFIRM_SUBJECT = "Confirm Your New Email - {site}";
    MAIL_EMAIL_CONFIRM_BODY = "Confirm that your account should use this address from now on. This link expires in {time}.";
    MAIL_EMAIL_CONFIRM_BUTTON = "USE THIS ADDRESS";
    MAIL_EMAIL_CONFIRM_FOOTER = "If you didn't ask for this, ignore this email.";
    MAIL_EMAIL_PENDING_SUBJECT = "Email Change Requested - {site}";
    MAIL_EMAIL_PENDING_BODY = "Someone asked to move your account to {email}. Changing your password, or logging out everywhere, cancels the move.";
    MAIL_EMAIL_CHANGED_SUBJECT = "Your Email Was Changed - {site}";
    MAIL_EMAIL_CHANGED_BODY = "Your account now uses {email} in place of this address.";
    MAIL_CONTACT_SUPPORT = "If this was not you, contact support now.";

    MAIL_WAY_IN_SUBJECT = "How You Log In Has Changed - {site}";
    MAIL_FACTOR_ADDED_BODY = "A second factor was added to your account from {ip}: {name}";
    MAIL_FACTOR_REMOVED_BODY = "A second factor was removed from your account from {ip}: {name}";
    MAIL_APP_TOKEN_BODY = "An app token was made for your account from {ip}: {name}";
    MAIL_API_KEY_BODY = "A key for the admin API was made with your account from {ip}: {name}";
    MAIL_FACTORS_CLEARED_BODY = "An administrator has removed all second factors and recovery codes from your account.";
    MAIL_CODES_RENEWED_BODY = "Your recovery codes were renewed from {ip}. The old ones no longer work.";
    MAIL_LINKED_BODY = "An account at {name} was linked to yours from {ip}. It can now log in as you.";
    MAIL_UNLINKED_BODY = "Your account at {name} was unlinked from {ip}.";
    MAIL_ADMIN_UNLINKED_BODY = "An administrator has unlinked your account from {name}, and logged you out everywhere.";
    MAIL_CODES_LOCKED_BODY = "Someone at {ip} passed the first step of logging in as you, then entered too many wrong codes.";
    MAIL_CODE_USED_SUBJECT = "A Recovery Code Was Used - {site}";
    MAIL_CODE_USED_BODY = "One of your recovery codes was used to log in from {ip}. You have {count} left.";

    MAIL_INVITE_SUBJECT = "You Are Invited - {site}";
    MAIL_INVITE_BODY = "An administrator has made an account for you at {site}. This link expires in {time}.";
    MAIL_INVITE_BUTTON = "SET UP MY ACCOUNT";
    MAIL_INVITE_FOOTER = "If you were not expecting this, ignore this email.";

    MAIL_APPROVAL_SUBJECT = "A New Account Needs Approval - {site}";
    MAIL_APPROVAL_BODY = "{email} has signed up and proved that address. They cannot log in until an administrator approves.";
    MAIL_APPROVAL_BUTTON = "SEE WHO IS WAITING";
    MAIL_APPROVAL_FOOTER = "When many sign up, not each gets a mail. The list has them all.";
    MAIL_APPROVED_SUBJECT = "Your Account Is Approved - {site}";
    MAIL_APPROVED_BODY = "An administrator has approved your account. You can log in now.";
    MAIL_APPROVED_BUTTON = "LOG IN";
    MAIL_APPROVED_FOOTER = "You get this email because you signed up at {site}.";
    MAIL_DECLINED_SUBJECT = "Your Sign-Up Was Declined - {site}";
    MAIL_DECLINED_BODY = "An administrator has declined your sign-up, and the account has been deleted.";
    MAIL_DECLINED_FOOTER = "If you think that this is a mistake, contact support.";

    MAIL_SECURED_SUBJECT = "Your Account Has Been Secured - {site}";
    MAIL_SECURED_BODY = "An administrator has logged your account out everywhere, and removed its password, second factors, linked accounts and connected apps. Use the button below to get back in. This link expires in {time}.";
    MAIL_SELF_SECURED_BODY = "As you asked, your account has been logged out everywhere, and its password no longer works. Use the button below to get back in. This link expires in {time}.";
    MAIL_SECURED_BUTTON = "GET BACK INTO MY ACCOUNT";
    MAIL_SECURED_FOOTER = "If the link has expired, ask for a new one on the login page.";

    MAIL_ENROL_SUBJECT = "Set Up Your Second Factor Again - {site}";
    MAIL_ENROL_BODY = "Your account has moved to a new login service, and its second factor could not come along. Use the button below to log in and set up a new one. This link expires in {time}.";
    MAIL_ENROL_BUTTON = "SET UP MY SECOND FACTOR";
    MAIL_ENROL_FOOTER = "If you did not just try to log in, someone else knows your password. Reset it on the login page.";

    MAIL_DELETED_SUBJECT = "Your Account Was Deleted - {site}";
    MAIL_DELETED_BODY = "Your account has been deleted, as you asked.";

    MAIL_TEST_SUBJECT = "Test Mail - {site}";
    MAIL_TEST_BODY = "If you can read this, {site} can send mail.";
    MAIL_TEST_FOOTER = "An operator asked for this test. There is nothing to do.";
}
